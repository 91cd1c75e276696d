using System.Text;

namespace GraphBlasNet.Tests;

public class RuleReaderTests
{
    [Theory]
    [InlineData("1 ft = 0.3048 m\n1 in = 0.0254 m", "ft", "in", 12)]
    [InlineData("2 fl  oz -> 4 tbsp\ntsp -> 1/3 tbsp", "fl oz", "tsp", 6)]
    [InlineData("1 yd = 3 ft = 36 in # by definition", "ft", "in", 12)]
    [InlineData("Kitchen measures\n\n# spoons\njigger → 1 1/2 oz\n", "jigger", "oz", 1.5)]
    [InlineData("jigger => 1½ oz,,\n,,\n", "jigger", "oz", 1.5)]
    [InlineData("in = 2,54 cm\nkm = 1.000 m", "km", "m", 1000)]
    [InlineData("in = 2.54cm\nkm = 1,000 m", "km", "m", 1000)]
    [InlineData("% = 1e-2 whole", "whole", "%", 100)]
    [InlineData("cc = ml", "ml", "cc", 1)]
    [InlineData("1 \"2 by 4\" = 8 \"a=b\"", "2 by 4", "a=b", 8)]
    [InlineData("1 m s-1 = 3.6 km/h\nunit 1 -> 2 m s-1", "unit 1", "km/h", 7.2)]
    [InlineData("a -> 2 b\nb -> 0.4 a\na -> 3 b", "a", "b", 3)]
    [InlineData("a -> 2 b\nb -> 0.4 a\na -> 3 b", "b", "a", 0.4)]
    [InlineData("Rates,,\nRate,To,From\n0.9,EUR,USD\n", "USD", "EUR", 0.9)]
    [InlineData("von;nach;Kurs\nUSD;EUR;0,9\n", "USD", "EUR", 0.9)]
    [InlineData("fl oz\ttbsp\t2\ntsp\ttbsp\t1/3\n", "fl oz", "tsp", 6)]
    [InlineData("km = 1000 * m\nm = 100 x cm\ncm = 10×mm", "km", "mm", 1e6)]
    [InlineData("Date, USD, JPY, GBP, \n04 May 2026, 1.25, 160, N/A, \n", "USD", "JPY", 128)]
    [InlineData("Date,USD,JPY\n2026-05-01,1,100\n2026-05-04,2,100\n2026-04-30,4,100\n", "USD", "JPY", 50)]
    [InlineData("| from | to | rate |\n|--|--|--|\n| USD | EUR | 0.9 |\n", "USD", "EUR", 0.9)]
    [InlineData("[{\"from\": \"USD\", \"to\": \"EUR\", \"rate\": 0.9}]", "USD", "EUR", 0.9)]
    public void Rules_are_read_as_people_write_them(string text, string from, string to, double factor) =>
        Assert.Equal(factor, UnitConverter.Parse(text).Convert(1, from, to));

    [Theory]
    [InlineData("b -> 0 c", "positive")]
    [InlineData("b -> -2 c", "positive")]
    [InlineData("b -> inf c", "finite")]
    [InlineData("b -> 1e999 c", "range")]
    [InlineData("1e-300 b -> 1e300 c", "range")]
    [InlineData("b -> 1/0 c", "zero")]
    [InlineData("F = 1.8 C + 32", "offsets")]
    [InlineData("C = K - 273.15", "offsets")]
    [InlineData("F = 32 + 1.8 C", "offsets")]
    [InlineData("0 C = 32 F", "offsets")]
    [InlineData("kg = 1,000 g", "ambiguous")]
    [InlineData("kg = 1 000 g", "not an amount")]
    [InlineData("kg = 10^3 g", "not an amount")]
    [InlineData("b -> c 2", "before its unit")]
    [InlineData("b -> 2", "unit is missing")]
    [InlineData("cup 16 tbsp", "needs '->'")]
    public void A_bad_rule_is_refused_with_its_line_text_and_cause(string rule, string cause)
    {
        using var box = new Sandbox().With("rules.txt", $"a -> 2 b\n{rule}\n");
        box.Run("convert rules.txt 1 a b").AssertFails(2, "rules.txt, line 2", rule, cause);
    }

    [Theory]
    [InlineData("USD,EUR,O.9\nGBP,JPY,160\n", "O.9")]
    [InlineData("from,to,rate\nUSD,EUR,tbd\nEUR,JPY,160\n", "tbd")]
    [InlineData("USD,EUR,\"n/a\"\nEUR,JPY,160\n", "n/a")]
    [InlineData("Date,USD,JPY\n01/02/2026,1,100\n02/01/2026,2,100\n", "several rows")]
    public void A_bad_first_rate_is_no_header_and_dates_are_not_guessed(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => UnitConverter.Parse(text)).Cause, StringComparison.Ordinal);

    [Fact]
    public void Encodings_options_and_limits_hold()
    {
        using var box = new Sandbox()
            .With("wide.txt", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("mm = 1,000 µm\r\n")])
            .With("empty.txt", "# nothing\n").With("long.txt", $"a -> 2 {new string('b', 70_000)}");
        Assert.Equal(["1000"], box.Run("convert wide.txt 1 mm µm --decimal point").Lines);
        Assert.Equal(["1"], box.Run("convert wide.txt 1 mm µm --decimal comma").Lines);
        box.Run("convert empty.txt --table").AssertFails(2, "no rules");
        box.Run("convert long.txt --table").AssertFails(3, "line 1", "limit");
    }

    [Theory]
    [InlineData("Units\ncup -> 16 tbsp # big\n1 in = 2.54 cm = 25.4 mm\ntsp -> 1/3 tbsp\n\"2 x\" → 1 1/2 ½e\nkm = 1e6 mm\n")]
    [InlineData("Rates;;\nfrom;to;rate\nUSD;EUR;0,9\n\"EUR\";JPY;160\nUSD;JPY;1/3\n")]
    public void Mutated_rules_give_a_converter_or_a_clean_error(string text) =>
        Damage.Check(text, stream => UnitConverter.Load(stream).FindInconsistency());
}
