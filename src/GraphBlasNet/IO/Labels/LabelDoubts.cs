using System.Text;

namespace GraphBlasNet.IO;

/// <summary>Finds labels that are different nodes although their writer hardly meant them to be.</summary>
internal static class LabelDoubts
{
    /// <summary>Whether a label is how R, pandas, a spreadsheet or a database writes a missing value.</summary>
    public static bool MeansMissing(string label) => label is "NA" or "<NA>" or "#N/A" or "NaN" or "nan" or "NULL" or @"\N";

    /// <summary>The notes on a graph's nodes.</summary>
    public static IEnumerable<string> Notes(NodeIndex<string> nodes, string fileName)
    {
        if (nodes is IntegerLabels)
            return [];
        var missing = nodes.FirstOrDefault(MeansMissing);
        return missing is null || (missing == "NA" && AreCountries(nodes))
            ? Twins(nodes, fileName)
            : Twins(nodes, fileName).Append(
            $"{Utf8Text.Quote(missing)} in {fileName} was read as a node, though it may stand for a missing value");
    }

    /// <summary>A note on the first two labels that differ only in case, in Unicode form or in how a number is spelt.</summary>
    public static IEnumerable<string> Twins(NodeIndex<string> nodes, string fileName)
    {
        if (nodes is not IntegerLabels && FindTwins([.. nodes]) is var (first, second))
        {
            yield return $"{Utf8Text.Quote(first)} and {Utf8Text.Quote(second)} in {fileName} differ only in "
                + $"{DifferenceOf(first, second)}, and are different nodes";
        }
    }

    private static bool AreCountries(NodeIndex<string> labels) =>
        2 * labels.Count(label => label is [>= 'A' and <= 'Z', >= 'A' and <= 'Z']) > labels.Count + 1;

    /// <summary>Most labels are their own folded form, and need no place in a table.</summary>
    private static (string First, string Second)? FindTwins(string[] sorted)
    {
        var folded = new Dictionary<string, string>();
        foreach (var label in sorted)
        {
            var key = Fold(label);
            if (key == label)
                continue;
            if (!folded.TryAdd(key, label))
                return (folded[key], label);
            if (Array.BinarySearch(sorted, key, StringComparer.Ordinal) >= 0)
                return (label, key);
        }

        return null;
    }

    private static string DifferenceOf(string first, string second) =>
        WholeNumbers.Plain(first) is not null ? "how a number is spelt"
        : string.Equals(first, second, StringComparison.OrdinalIgnoreCase) ? "case"
        : "Unicode form";

    private static string Fold(string label) =>
        WholeNumbers.Plain(label) ?? (Ascii.IsValid(label) ? label.ToLowerInvariant() : Accents.Split(label.ToLowerInvariant()));

    /// <summary>
    /// Splits small letters from their accents, as macOS stores names. The runtime does that only where ICU is loaded, and the
    /// command starts without it.
    /// </summary>
    private static class Accents
    {
        private const char FirstSyllable = '\uAC00';
        private const char LastSyllable = '\uD7A3';
        private const int Vowels = 21;
        private const int Endings = 28;

        // Each accent, then each letter that has it followed by the same letter without.
        private static readonly (char Accent, string Letters)[] Table =
        [
            ('\u0300', "àaèeìiòoùuǜüǹnѐеѝиầâằăềêồôờơừưỳy"),
            ('\u0301', "áaéeíióoúuýyćcĺlńnŕrśsźzǘüǵgǻåǽæǿøΐϊάαέεήηίιΰϋόούυώωѓгќкấâắăếêốôớơứư"),
            ('\u0302', "âaêeîiôoûuĉcĝgĥhĵjŝsŵwŷyậạệẹộọ"),
            ('\u0303', "ãañnõoĩiũuẫâẵăẽeễêỗôỡơữưỹy"),
            ('\u0304', "āaēeīiōoūuǖüǟäǡȧǣæǭǫȫöȭõȱȯȳy"),
            ('\u0306', "ăaĕeğgĭiŏoŭuйиўуặạ"),
            ('\u0307', "ċcėeġgżzȧaȯo"),
            ('\u0308', "äaëeïiöoüuÿyϊιϋυёеїі"),
            ('\u0309', "ảaẩâẳăẻeểêỉiỏoổôởơủuửưỷy"),
            ('\u030A', "åaůu"),
            ('\u030B', "őoűu"),
            ('\u030C', "čcďděeľlňnřršsťtžzǎaǐiǒoǔuǚüǧgǩkǯʒǰjȟh"),
            ('\u030F', "ȁaȅeȉiȍoȑrȕu"),
            ('\u0311', "ȃaȇeȋiȏoȓrȗu"),
            ('\u031B', "ơoưu"),
            ('\u0323', "ạaẹeịiọoợơụuựưỵy"),
            ('\u0326', "șsțt"),
            ('\u0327', "çcģgķkļlņnŗrşsţtȩe"),
            ('\u0328', "ąaęeįiųuǫo"),
            ('\u3099', "がかぎきぐくげけごこざさじしずすぜせぞそだたぢちづつでてどとばはびひぶふべへぼほゔうゞゝガカギキグクゲケゴコザサジシズスゼセゾソダタヂチヅツデテドトバハビヒブフベヘボホヴウヷワヸヰヹヱヺヲヾヽ"),
            ('\u309A', "ぱはぴひぷふぺへぽほパハピヒプフペヘポホ"),
        ];

        private static readonly Dictionary<char, string> Parts = Table
            .SelectMany(row => row.Letters.Chunk(2).Select(pair => (pair[0], $"{pair[1]}{row.Accent}"))).ToDictionary();

        public static string Split(string text)
        {
            var split = new StringBuilder(text.Length);
            foreach (var letter in text)
            {
                if (Parts.TryGetValue(letter, out var parts))
                    split.Append(Split(parts));
                else if (letter is >= FirstSyllable and <= LastSyllable)
                    AppendHangul(letter - FirstSyllable, split);
                else
                    split.Append(letter);
            }

            return split.ToString();
        }

        private static void AppendHangul(int syllable, StringBuilder split)
        {
            split.Append((char)(0x1100 + syllable / (Vowels * Endings)));
            split.Append((char)(0x1161 + syllable / Endings % Vowels));
            if (syllable % Endings > 0)
                split.Append((char)(0x11A7 + syllable % Endings));
        }
    }
}
