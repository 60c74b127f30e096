#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <cmath>

namespace leadlag::test {
namespace {

TEST(RecordingFormatsWitness, WavAsScipyWritesIt) {
    const Sandbox box;
    box.write("make.py", R"(import numpy as np
from scipy.io import wavfile
x = np.sin(np.arange(70000) * 0.01) / 2
wavfile.write("i16.wav", 8000, np.c_[np.zeros(x.size), x * 32768].round().astype(np.int16))
wavfile.write("i32.wav", 44100, (x * 2**31).round().astype(np.int32))
wavfile.write("u8.wav", 8000, (x * 128 + 128).round().astype(np.uint8))
wavfile.write("f64.wav", 48000, x)
wavfile.write("nan.wav", 48000, np.array([0, np.nan]))
)");
    box.output(LEADLAG_PYTHON
               " make.py && gzip -k f64.wav && head -c 1044 i16.wav >cut.wav && head -c 20 i16.wav >stub.wav");
    struct Case {
        const char* words;
        double rate;
        double halfStep;
    };
    for (const Case& c : {Case{"--column right i16.wav", 8000, 0x1p-16}, Case{"- <i32.wav", 44100, 0x1p-32},
                          Case{"u8.wav", 8000, 0x1p-8}, Case{"f64.wav.gz", 48000, 1e-15}}) {
        const auto rows = numberRows(box.output(fmt::format("leadlag filter --tf 2 {}", c.words)));
        ASSERT_EQ(rows.size(), 70000U) << c.words;
        for (const std::size_t i : {1U, 49U, 50U, 1024U, 69999U}) {
            EXPECT_DOUBLE_EQ(rows[i][0], static_cast<double>(i) / c.rate);
            EXPECT_NEAR(rows[i][1], std::sin(static_cast<double>(i) * 0.01) / 2, c.halfStep) << c.words;
        }
    }
    EXPECT_TRUE(contains(box.run("leadlag filter --tf 2 i16.wav").err, "of 2 channels; --column"));
    EXPECT_TRUE(contains(box.run("leadlag filter --tf 2 cut.wav").err, "cut off"));
    EXPECT_TRUE(contains(box.run("leadlag filter --tf 2 stub.wav").err, "cannot be read"));
    EXPECT_TRUE(contains(box.run("leadlag filter --tf 2 nan.wav").err, "Sample 2"));
    EXPECT_EQ(numberRows(box.output("leadlag simulate --tf 2 --recording u8.wav --duration 0.01")).size(), 81U);
}

TEST(RecordingFormats, GzipIsReadWholeOrRefused) {
    const Sandbox box;
    box.output("seq 1 40000 >a; seq 40001 50000 >b; cat a b >ab; gzip -c a b >ab.gz");
    const std::string filter = "leadlag filter --tf '1/(s+1)' --dt 1 ";
    EXPECT_TRUE(box.output(filter + "ab.gz") == box.output(filter + "ab"));
    EXPECT_TRUE(box.output(filter + "--live - <ab.gz") == box.output(filter + "ab"));
    std::string bytes = box.read("ab.gz");
    box.write("cut.gz", bytes.substr(0, bytes.size() - 5));
    bytes[bytes.size() - 6] ^= 1;
    box.write("flipped.gz", bytes);
    for (const auto& [file, words] : {std::pair{"cut.gz", "cut short"}, {"flipped.gz", "damaged"}}) {
        const Finished finished = box.run(filter + file);
        EXPECT_EQ(finished.status, 2);
        EXPECT_EQ(finished.out, "");
        EXPECT_TRUE(contains(finished.err, words));
    }
}

/// Expects the rows t = 0, 0.25, … and x = sin(i), for i from 0 to 2999.
void expectSine(const Sandbox& box, const std::string& words, double tolerance = 0) {
    const Finished finished = box.run("leadlag filter --tf 1 " + words);
    const auto rows = numberRows(finished.out);
    ASSERT_EQ(rows.size(), 3000U) << words << '\n' << finished.err;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        ASSERT_EQ(rows[i][0], 0.25 * static_cast<double>(i)) << words;
        ASSERT_NEAR(rows[i][1], std::sin(static_cast<double>(i)), 1e-15 + tolerance) << words;
    }
}

TEST(RecordingFormatsWitness, WorkbooksAsOpenpyxlWritesThem) {
    const Sandbox box;
    box.write("make.py", R"py(import datetime as dt, math, openpyxl
book = openpyxl.Workbook()
book.active.append(["Bench 7", "gain", 2])
start = dt.datetime(2024, 2, 29, 23, 55)
times = {"plain": lambda s: s, "dates": lambda s: start + dt.timedelta(seconds=s),
         "clock": lambda s: (start + dt.timedelta(seconds=s)).time(), "elapsed": lambda s: dt.timedelta(seconds=s)}
for name, time in times.items():
    sheet = book.create_sheet(name)
    sheet.append(["A title, with \"quotes\""])
    sheet.append([])
    sheet.append([None, "time", "level\n(m)", "other"])
    for i in range(3000):
        sheet.append([None, time(i / 4), math.sin(i), i % 7 if i < 2999 else None])
book.save("a.xlsx")
book.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904
book.save("mac.xlsx")
)py");
    box.output(LEADLAG_PYTHON " make.py && gzip -k a.xlsx");
    for (const char* words : {"a.xlsx", "- <a.xlsx.gz", "--sheet dates a.xlsx", "--sheet 4 a.xlsx",
                              "--sheet Elapsed --column level a.xlsx", "--sheet dates mac.xlsx"}) {
        expectSine(box, words);
    }
    EXPECT_TRUE(contains(box.run("leadlag filter --tf 1 a.xlsx").err, "\"elapsed\"; --sheet chooses"));
    EXPECT_TRUE(contains(box.run("leadlag filter --tf 1 --sheet 9 a.xlsx").err, "one of: \"Sheet\", \"plain\""));
    EXPECT_TRUE(contains(box.run("leadlag filter --tf 1 --column other a.xlsx").err, "Line 3003, column 4"));
}

TEST(RecordingFormatsWitness, MatFilesAsOctaveAndScipyWriteThem) {
    const Sandbox box;
    box.write("make.m", R"m(t = (0:2999)' / 4; x = sin(0:2999)'; other = 5 + cos(t); name = 'text'; z = 1i * t; fs = 4;
both = [t x]; turned = both'; sparsely = sparse(t);
out.signals(2).values = reshape(x, 1, 1, []); out.signals(1).values = other; out.signals(1).label = 'y'; out.time = t;
for v = {'4', '6', '7'}
  save(['-v' v{1}], ['vectors' v{1} '.mat'], 'name', 'z', 'sparsely', 'x', 'other', 't');
  save(['-v' v{1}], ['matrix' v{1} '.mat'], 'both', 'turned');
  save(['-v' v{1}], ['rate' v{1} '.mat'], 'x', 'fs');
end
runs = {'first', single(x)}; save -v7 nested.mat out runs fs; save -v7 none.mat name z fs
)m");
    box.write("make.py", R"py(import numpy as np, struct
from scipy.io import savemat
i = np.arange(3000)
savemat("pairs.mat", {"t1": i / 2, "t2": i / 4, "x1": np.cos(i), "x2": np.sin(i)}, do_compression=True)
savemat("stamps.mat", {"time_ns": 1700000000000000001 + 3 * i[:3], "n": np.int16([-5, 7, 2])})
open("big-endian.mat", "wb").write(struct.pack(">5i", 1000, 3000, 2, 0, 2) + b"a\0" + np.r_[i / 4, np.sin(i)].astype(">f8").tobytes())
)py");
    box.output("octave-cli -q make.m && " LEADLAG_PYTHON " make.py");
    for (const char* version : {"4", "6", "7"}) {
        for (const char* words : {"vectors{}.mat", "--column x vectors{}.mat", "- <matrix{}.mat",
                                  "--variable turned matrix{}.mat", "rate{}.mat"}) {
            expectSine(box, fmt::format(fmt::runtime(words), version));
        }
    }
    for (const char* words :
         {"--variable 'out.signals(2).values' nested.mat", "--variable x2 pairs.mat", "big-endian.mat"}) {
        expectSine(box, words);
    }
    expectSine(box, "--variable 'runs{2}' nested.mat", 0x1p-24);
    EXPECT_TRUE(contains(box.output("leadlag filter --tf 1 stamps.mat"), "\n1700000000.000000004,7,7\n"));
    EXPECT_TRUE(
        contains(box.run("leadlag filter --tf 1 --variable z vectors7.mat").err, "one of: \"x\", \"other\", \"t\""));
    EXPECT_TRUE(contains(box.run("leadlag filter --tf 1 none.mat").err, "holds no vector of real numbers"));
}

TEST(RecordingFormatsWitness, WhatAFileUnpacksToIsLimited) {
    const Sandbox box;
    box.write("make.py", R"py(import struct, zipfile, zlib
def element(kind, data):
    return struct.pack("<II", kind, len(data)) + data
packer = zlib.compressobj(1)
zeros = b"".join(packer.compress(bytes(1 << 20)) for _ in range(513)) + packer.flush()
open("large.mat", "wb").write(b"MATLAB 5.0 MAT-file".ljust(124) + b"\0\1IM" + element(15, zeros))
with zipfile.ZipFile("large.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
    with book.open("_rels/.rels", "w") as part:
        for _ in range(513):
            part.write(bytes(1 << 20))
)py");
    box.output(LEADLAG_PYTHON " make.py");
    for (const char* file : {"large.mat", "large.xlsx"}) {
        const Finished finished = box.run(std::string("leadlag filter --tf 1 ") + file);
        EXPECT_EQ(finished.status, 2);
        EXPECT_TRUE(contains(finished.err, "limit of 512 MB")) << finished.err;
    }
}

TEST(RecordingFormatsWitness, OthersAreNamedWithTheWayToConvertThem) {
    const Sandbox box;
    box.write("make.py", R"(import numpy as np, zipfile
table = np.array([[0, 1.5], [0.5, 2.5], [1, 2]])
np.save("data.npy", table)
np.savez("data.npz", table=table)
open("data.mat", "wb").write(b"MATLAB 7.3 MAT-file".ljust(512) + b"\x89HDF")
with zipfile.ZipFile("data.ods", "w") as book:
    book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
with zipfile.ZipFile("data.zip", "w") as archive:
    archive.writestr("data.csv", "1,2")
)");
    box.output(LEADLAG_PYTHON " make.py");
    for (const auto& [suffix, remedy] : {std::pair{".npy", "savetxt"},
                                         {".npz", "savetxt"},
                                         {".mat", "-v7"},
                                         {".ods", "save the sheet as CSV"},
                                         {".zip", "unzip"}}) {
        const Finished finished = box.run(fmt::format("leadlag filter --tf 2 - <data{}", suffix));
        EXPECT_EQ(finished.status, 2);
        EXPECT_TRUE(contains(finished.err, fmt::format("({})", suffix)) && contains(finished.err, remedy))
            << finished.err;
    }
    const std::string message = box.run("leadlag filter --tf 2 data.npy").err;
    const std::string advice = message.substr(message.find("numpy.savetxt"));
    box.write("convert.py", "import numpy\n" + advice.substr(0, advice.rfind('.')));
    EXPECT_EQ(box.output(LEADLAG_PYTHON " convert.py && leadlag filter --tf 2 data.csv"),
              "t,x,y\n0,1.5,3\n0.5,2.5,5\n1,2,4\n");
}

} // namespace
} // namespace leadlag::test
