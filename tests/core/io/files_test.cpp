#include "core/io/background_flush.hpp"
#include "core/io/line_reader.hpp"
#include "core/io/spool.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <cerrno>

namespace leadlag::test {
namespace {

const std::string printCoefficients = "leadlag coeffs --ode 50,5,10,8 --dt 1 --format csv";

TEST(OutputFile, AnOpenDescriptorIsWrittenWhereItStands) {
    const Sandbox box;
    const std::string result = box.output(printCoefficients);
    box.output("ln -s /dev/fd/1 link");
    for (const char* words : {"/dev/fd/1 >>log", "/dev/stdout >>log", "/proc/self/fd/1 >>log", "/dev/stderr 2>>log",
                              "/dev/fd/7 7>>log", "link >>log"}) {
        box.write("log", "earlier\n");
        box.output(printCoefficients + " --out " + words);
        EXPECT_EQ(box.read("log"), "earlier\n" + result) << words;
    }
    EXPECT_EQ(box.run(printCoefficients + " --out /dev/fd/0 <log").status, 2);
    EXPECT_EQ(box.read("log"), "earlier\n" + result);
}

TEST(OutputFile, KeepsModeAndOwner) {
    const Sandbox box;
    for (const char* mode : {"664", "600", "755", "666"}) {
        // Only root can give a file away; for anyone else the owner stays the same.
        const std::string before = box.output(fmt::format(
            "echo old >a.csv; chown 12:34 a.csv 2>/dev/null; chmod {} a.csv; stat -c '%a %u %g' a.csv", mode));
        box.output("umask 027; " + printCoefficients + " --out a.csv");
        EXPECT_EQ(box.output("stat -c '%a %u %g' a.csv"), before);
    }
    EXPECT_EQ(box.output("umask 027; " + printCoefficients + " --out new.csv; stat -c %a new.csv"), "640\n");
}

TEST(OutputFile, KeepsLinks) {
    const Sandbox box;
    box.write("hard.csv", std::string(100000, 'x'));
    box.output("mkdir far; ln -s far/hop.csv dangling.csv; ln -s ../new.csv far/hop.csv; ln hard.csv twin.csv; "
               "ln -s loop.csv loop.csv");
    writeFile(box.path("dangling.csv"), "through");
    EXPECT_EQ(box.read("new.csv"), "through");
    writeFile(box.path("hard.csv"), "both");
    EXPECT_EQ(box.read("twin.csv"), "both");
    EXPECT_REFUSED(writeFile(box.path("loop.csv"), "x"), "symbolic links");
    box.output("test -L dangling.csv && test -L far/hop.csv && test -L loop.csv");
    EXPECT_FALSE(contains(box.output("ls -AR"), ".part"));
}

TEST(OutputFileWitness, AnInterruptLeavesNothingBehind) {
    const Sandbox box;
    box.write("out.csv", "earlier");
    // The filter waits for its input with the part file open. A shell would make a background job deaf to Ctrl+C.
    box.write("interrupt.py", R"(import glob, signal, subprocess, time
for number in signal.SIGINT, signal.SIGTERM, signal.SIGHUP:
    child = subprocess.Popen("leadlag filter --tf 1 --dt 1 --out out.csv -".split(), stdin=subprocess.PIPE,
                             preexec_fn=lambda: signal.signal(number, signal.SIG_DFL))
    while not glob.glob(".*.part"):
        assert child.poll() is None
        time.sleep(0.005)
    child.send_signal(number)
    assert child.wait() == -number
    assert not glob.glob(".*.part")
)");
    box.output(LEADLAG_PYTHON " interrupt.py");
    EXPECT_EQ(box.read("out.csv"), "earlier");
}

TEST(Spool, UsesTmpdirAndLeavesNothingThere) {
    const Sandbox box;
    const std::string filter = "seq 30000 | TMPDIR=room leadlag filter --tf 1 --dt 1 - >/dev/null";
    EXPECT_TRUE(contains(box.run(filter).err, "temporary file in room"));
    EXPECT_EQ(box.output("mkdir room; " + filter + " && ls -A room"), "");
}

TEST(Spool, ReadsBackFromAnyPlace) {
    Spool spool;
    std::string all;
    for (int i = 0; i < 100000; ++i) {
        spool.append(std::to_string(i));
        all += std::to_string(i);
    }
    ASSERT_EQ(spool.size(), all.size());
    for (std::size_t offset = 0; offset <= all.size(); offset += 9973) {
        std::string piece(30000, '\0');
        piece.resize(spool.read(offset, piece.data(), piece.size()));
        EXPECT_TRUE(piece == all.substr(offset, 30000)) << offset;
    }
}

TEST(OutputFile, ALongOneCanBeTakenBackWhileItIsBeingStored) {
    const Sandbox box;
    const std::string block(std::size_t{5} << 20U, 'x');
    OutputFile file(box.path("long.csv"));
    file.holdBack();
    file.write(block);
    file.takeBack();
    file.write("y");
    file.write(block);
    file.write(block);
    file.commit();
    EXPECT_TRUE(box.read("long.csv") == "y" + block + block);
    EXPECT_EQ(box.files().size(), 1);
}

TEST(BackgroundFlush, PassesOnAFailureOfTheDisk) {
    const Descriptor closed;
    BackgroundFlush storing(closed);
    EXPECT_TRUE(storing.wrote(100) && storing.wait()) << "so little is not stored early";
    EXPECT_TRUE(storing.wrote(std::size_t{5} << 20U));
    EXPECT_FALSE(storing.wait());
    EXPECT_EQ(errno, EBADF);
}

TEST(LineReader, DoesNotDependOnHowTheBytesArrive) {
    using namespace std::string_literals;
    for (const std::string& bytes : {"a\r\nµ\r\r\n\rb"s, "\xff\xfe"
                                                         "a\0\r\0\n\0\xb5\0\r\0\r\0\n\0\r\0b\0"s}) {
        for (std::size_t piece = 1; piece <= bytes.size(); ++piece) {
            const auto source = [piece, whole = readFromText(bytes)](char* buffer, std::size_t) {
                return whole(buffer, piece);
            };
            EXPECT_EQ(readText(source, 100), "a\nµ\n\nb\n") << piece;
        }
    }
}

TEST(LineReader, JoinsSurrogatesAndMarksABrokenOne) {
    using namespace std::string_literals;
    const std::string bytes =
        "\xfe\xff\xd8\x35\xdc\x65\xd8\x35\0\n\0x\xdc\x65"s; // a pair, half of one, and its other half
    for (std::size_t piece = 1; piece <= bytes.size(); ++piece) {
        const auto source = [piece, whole = readFromText(bytes)](char* buffer, std::size_t) {
            return whole(buffer, piece);
        };
        EXPECT_EQ(readText(source, 100), "\U0001D465?\nx?\n") << piece;
    }
    EXPECT_EQ(readText(readFromText("\0\0\xfe\xff\0\x01\xd4\x65\0\x11\0\0"s), 100), "\U0001D465?\n");
    EXPECT_REFUSED(readText(readFromText("\xfe\xff\0x\xd8\x35"s), 100), "cut short");
}

TEST(LineReader, SaysWhereItBeganToGuessACodePage) {
    std::string heard;
    const NoteSink hear = [&heard](const std::string& note) { heard += note; };
    EXPECT_EQ(readText(readFromText("é\n"), 100, hear), "é\n");
    EXPECT_EQ(heard, "");
    EXPECT_EQ(readText(readFromText("a\n\xe9\n\x80"), 100, hear), "a\né\n€\n");
    EXPECT_TRUE(contains(heard, "Line 2 is not UTF-8"));
}

} // namespace
} // namespace leadlag::test
