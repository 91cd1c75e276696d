using System.Text;

namespace GraphBlasNet.Tests;

/// <summary>Seeded damage to a small text file, which its reader must accept or refuse cleanly.</summary>
internal static class Damage
{
    private static readonly string[] Pieces =
        ["\"", "'", "\n", "\r", "\t", " ", ",", ";", "|", "#", "=", "->", "/", "-", ".", "e", "0", "9e999", "{", "}", "[", "]",
            ":", "\\", "\\ud800", "null", "é", "½"];

    public static void Check(string text, Action<Stream> read)
    {
        var accepted = 0;
        var refused = 0;
        Seeded.Check(EngineKind.Managed, 1500, random =>
        {
            var bytes = Encoding.UTF8.GetBytes(text).ToList();
            for (var changes = random.Next(1, 5); changes > 0 && bytes.Count > 0; changes--)
                Change(bytes, random.Next(bytes.Count), random);
            try
            {
                read(new MemoryStream([.. bytes]));
                accepted++;
            }
            catch (InputException error)
            {
                Assert.Equal("input", error.FileName);
                refused++;
            }
        });
        Assert.True(accepted > 0 && refused > 0, $"{accepted} were accepted and {refused} refused.");
    }

    private static void Change(List<byte> bytes, int at, Random random)
    {
        var length = Math.Min(random.Next(1, 9), bytes.Count - at);
        switch (random.Next(8))
        {
            case 0:
                bytes[at] = (byte)random.Next(256);
                break;
            case 1:
                bytes.RemoveRange(at, bytes.Count - at);
                break;
            case 2 or 3:
                bytes.RemoveRange(at, length);
                break;
            case 4:
                bytes.InsertRange(random.Next(bytes.Count), bytes[at..(at + length)]);
                break;
            default:
                bytes.InsertRange(at, Encoding.UTF8.GetBytes(Pieces[random.Next(Pieces.Length)]));
                break;
        }
    }
}
