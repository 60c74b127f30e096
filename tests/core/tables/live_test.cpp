#include "core/numerics/number_text.hpp"
#include "core/tables/filtering/csv_writer.hpp"
#include "core/tables/filtering/stream_filter.hpp"
#include "tests/core/tables/table_fixture.hpp"
#include "tests/support/sandbox.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <random>
#include <utility>

namespace leadlag::test {
namespace {

struct Followed {
    std::string output;
    std::string notes;
    std::string failure;
    std::size_t rowsBeforeFirstAnswer = 0; ///< lines given before any row came out
    std::map<std::size_t, std::string> notesByLinesGiven;
    std::size_t longestLagAfter = 0; ///< the most lines given without an answer after that
};

/// Gives the filter one byte at a time, as a serial port may, and looks at its output whenever it asks for more.
Followed follow(const FilterJob& job, const std::string& table) {
    const Sandbox box;
    Followed result;
    std::size_t given = 0;
    std::size_t unanswered = 0;
    const auto port = [&](char* buffer, std::size_t) {
        if (given > 0 && table[given - 1] == '\n') {
            const std::string before = std::exchange(result.output, box.read("out.csv"));
            unanswered = result.output == before ? unanswered + 1 : 0;
            result.rowsBeforeFirstAnswer += before.empty() ? 1U : 0U;
            result.longestLagAfter = std::max(result.longestLagAfter, before.empty() ? 0 : unanswered);
        }
        const std::size_t count = table.copy(buffer, 1, given);
        given += count;
        return count;
    };
    try {
        OutputFile output(box.path("out.csv"));
        const auto tell = [&](const std::string& note) {
            result.notes += note;
            const std::string sent = table.substr(0, given);
            const auto lines = std::ranges::count(sent, '\n') + (sent.ends_with('\r') ? 1 : 0);
            result.notesByLinesGiven[static_cast<std::size_t>(lines)] += note;
        };
        filterLive(job, port, output, tell, tell);
        output.commit();
    } catch (const Error& error) {
        result.failure = error.what();
    }
    result.output = box.read("out.csv");
    return result;
}

std::string whole(const FilterJob& job, const std::string& table) {
    const Sandbox box;
    OutputFile output(box.path("out.csv"));
    filterTable(job, readFromText(table), output);
    output.commit();
    return box.read("out.csv");
}

FilterJob jobOf(const Model& model, double dt = 0, Method method = Method::quadratic, const Start& start = fromRest) {
    return {model, {.dt = dt > 0 ? dt : 1, .method = method}, dt > 0, start};
}

TEST(LiveFilter, AnswersEachRowBeforeItAsksForTheNext) {
    struct Case {
        std::string table;
        double dt;
        std::size_t linesWanted;
    };
    for (const Case& c : {Case{rowsLike("{x}"), 0.5, 1}, Case{rowsLike("{x}\r"), 0.5, 1},
                          Case{"t,x\n" + rowsLike("{t},{x}", 0.5), 0.5, 2},
                          Case{"t,x\n" + rowsLike("{t},{x}", 0.5), 0, 3}, Case{rowsLike("in:{x},out:{o}"), 0.5, 2},
                          Case{rowsLike("{t},{x}", 0.5), 0, 4}, Case{rowsLike("{x} {o}"), 0.5, 4},
                          Case{"Model,X1\nRecord Length,8\nSample Interval,0.5\nCH1\n" + rowsLike("{x}"), 0, 5}}) {
        const Followed live = follow(jobOf(example, c.dt), c.table);
        EXPECT_EQ(live.output, whole(jobOf(example, c.dt), c.table)) << live.failure;
        EXPECT_EQ(live.rowsBeforeFirstAnswer, c.linesWanted) << c.table;
        EXPECT_EQ(live.longestLagAfter, 0U) << c.table;
    }
}

TEST(LiveFilter, AgreesWithTheWholeTableAtEveryOrderAndStart) {
    std::string table = "t,x\n";
    for (int i = 0; i < 24; ++i) {
        table += fmt::format("{},{}\n", 0.25 * i, std::sin(0.3 * i));
    }
    const Model high = Model::fromPolynomials({1, 2}, {1, 3, 5, 4, 2, 0.5}, 0.6);
    for (const Model& model : {Model(example), Model(pureLag, 0.5), high}) {
        for (const Method method : {Method::quadratic, Method::linear, Method::twoStage, Method::zoh}) {
            for (const Start& start : {fromRest, Start{.kind = Start::Kind::steady}, automaticStart}) {
                for (const double dt : {0.0, 0.25, 0.5}) {
                    const FilterJob job = jobOf(model, dt, method, start);
                    const Followed live = follow(job, table);
                    ASSERT_EQ(live.output, whole(job, table)) << live.failure;
                }
            }
        }
    }
}

TEST(LiveFilter, TakesEachStepAsItComesOnceTheyAreUneven) {
    const std::string table = "t,x\n0,0\n0.25,1\n0.5,3\n0.75,2\n1.4,5\n1.65,4\n";
    for (const Model& model : {Model(example), Model::fromPolynomials({1}, {1, 2, 2, 1}, 0.3)}) {
        const Followed live = follow(jobOf(model), table);
        EXPECT_TRUE(contains(live.notes, "Row 5 is not in step"));
        EXPECT_EQ(numberRows(live.output).back(), numberRows(whole(jobOf(model), table)).back());
    }
    const Followed fixed = follow(jobOf(example, 0, Method::tustin), table);
    EXPECT_TRUE(contains(fixed.failure, "two-stage or linear"));
    EXPECT_EQ(numberRows(fixed.output).size(), 4U);
}

TEST(LiveFilter, ADamagedRowEndsItOrIsLeftOut) {
    FilterJob job = jobOf(example, 1);
    const std::string table = "1\n2\nnan\n4\n";
    EXPECT_TRUE(contains(follow(job, table).failure, "Line 3"));
    EXPECT_EQ(numberRows(follow(job, table).output).size(), 2U);
    job.choices.skipMissing = true;
    EXPECT_EQ(numberRows(follow(job, table).output).back(), numberRows(whole(job, table)).back());
    EXPECT_EQ(numberRows(whole(job, table)).back().at(0), 3);
}

TEST(LiveFilter, ASignalThatRisesAtFirstIsNoTime) {
    for (const char* header : {"", "temp,hum\n"}) {
        const std::string table = header + std::string("1.5,7\n2.5,8\n2.25,7\n4,9\n1,7\n0.5,8\n3,7\n");
        EXPECT_EQ(follow(jobOf(example, 0.1), table).output, whole(jobOf(example, 0.1), table));
    }
}

TEST(LiveFilter, WarnsOfBareMillisecondsAtTheSecondRow) {
    EXPECT_TRUE(
        contains(follow(jobOf(example), "t,x\n" + rowsLike("{t},{x}", 20)).notesByLinesGiven[3], "--time-unit ms"));
}

FilterJob serialJob(double dt = 0, Method method = Method::quadratic) {
    FilterJob job = jobOf(example, dt, method);
    job.choices.skipMissing = true;
    return job;
}

double sentValue(int row) {
    return 20 + (row * 7 % 11) / 8.0;
}

/// Rows 100 ms apart, from 1000 ms. In the pattern {0} is the time and {1} the signal.
std::vector<std::string> sentLines(std::string_view pattern, int count) {
    std::vector<std::string> lines;
    lines.reserve(static_cast<std::size_t>(count));
    for (int i = 0; i < count; ++i) {
        lines.push_back(fmt::format(fmt::runtime(pattern), 1000 + 100 * i, sentValue(i)) + "\r\n");
    }
    return lines;
}

std::vector<double> columnOf(const Followed& live, std::size_t column) {
    std::vector<double> values;
    for (const std::vector<double>& row : numberRows(live.output)) {
        values.push_back(row.at(column));
    }
    return values;
}

std::vector<double> sentValues(int from, int to) {
    std::vector<double> values;
    for (int i = from; i < to; ++i) {
        values.push_back(sentValue(i));
    }
    return values;
}

TEST(SerialLine, MayBeJoinedAtAnyByte) {
    for (const char* pattern :
         {"{1:.3f}", "{1:.3f},4.5,6.25", "{0},{1:.3f}", "{0} {1:.3f} 7.5", "level:{1:.3f},set:5"}) {
        const std::vector<std::string> lines = sentLines(pattern, 10);
        for (std::size_t missed = 0; missed < lines[0].size(); ++missed) {
            const Followed live = follow(serialJob(0.1), joined(lines, "").substr(missed));
            EXPECT_EQ(columnOf(live, 1), sentValues(missed == 0 ? 0 : 1, 10))
                << pattern << missed << live.failure << live.notes;
        }
    }
}

TEST(SerialLine, BootNoiseIsNoRow) {
    using namespace std::string_literals;
    const std::string messages = "rst:0x1 (POWERON_RESET),boot:0x13 (SPI_FAST_FLASH_BOOT)\r\nmode:DIO, clock div:1\r\n"
                                 "load:0x3fff0018,len:4\r\nload:0x3fff001c,len:1044\r\nload:0x40078000,len:8896\r\n"
                                 "load:0x40080400,len:5816\r\nentry 0x400806ac\r\n";
    for (const std::string& noise : {"\0\n"s, "\xff\xfe\x01\x9c\n"s, "\0\xf8\0\xe0\0\x80\n\"\xfc 7\n"s, messages,
                                     std::string(70'000, '\xf8') + "\n"}) {
        for (const char* pattern : {"{1}", "{0},{1}", "level: {1}"}) {
            const std::string rows = joined(sentLines(pattern, 8), "");
            const Followed live = follow(serialJob(0.1), noise + rows);
            EXPECT_EQ(columnOf(live, 1), sentValues(0, 8)) << pattern << live.failure << live.notes;
            EXPECT_TRUE(contains(live.notes, "before the first whole row"));
        }
        const Followed headed = follow(serialJob(), noise + "t_ms,x\n" + joined(sentLines("{0},{1}", 8), ""));
        EXPECT_EQ(columnOf(headed, 0).back(), 1.7) << headed.failure;
    }
}

TEST(SerialLine, ADamagedRowAnywhereCostsOnlyItselfAndIsToldOfAtOnce) {
    using namespace std::string_literals;
    constexpr int count = 10;
    for (const std::string& damage : {"150,2.5"s, "91500,2.5"s, "15\0000,2.5"s, "15002.5"s, "1500,2.51600,3.5"s,
                                      "\"1500,2"s, "\xfe\x9c"s, "1500,\"2,5\""s, "#500,2.5"s}) {
        for (int row = 1; row < count; ++row) {
            std::vector<std::string> lines = sentLines("{0},{1:.4f}", count);
            lines.at(static_cast<std::size_t>(row)) = damage + "\r\n";
            Followed live = follow(serialJob(0.1), "t_ms,x\n" + joined(lines, ""));
            std::vector<double> values = sentValues(0, count);
            values.erase(values.begin() + row);
            ASSERT_EQ(columnOf(live, 1), values) << damage << " in row " << row << live.failure << live.notes;
            EXPECT_EQ(columnOf(live, 0).back(), row == count - 1 ? 1.8 : 1.9);
            // A time that is too late may follow a gap, which only the next row rules out.
            const auto line = static_cast<std::size_t>(row) + 2;
            const std::size_t toldAfter = damage.starts_with('9') && row < count - 1 ? line + 1 : line;
            EXPECT_TRUE(contains(live.notesByLinesGiven[toldAfter], fmt::format("Line {}", line))) << damage << row;
        }
    }
}

TEST(SerialLine, TimeGoesOnAfterAResetOrAGap) {
    const std::string run = "t_ms,x\n" + joined(sentLines("{0},{1}", 6), "");
    const Followed reset = follow(serialJob(), run + "16\xfe\x01\nets Jan  8 2013,rst cause:2\n" + run + run);
    const std::vector<double> times = columnOf(reset, 0);
    ASSERT_EQ(times.size(), 18U) << reset.failure << reset.notes;
    for (std::size_t i = 0; i < times.size(); ++i) {
        EXPECT_DOUBLE_EQ(times[i], 1 + 0.1 * static_cast<double>(i));
    }
    EXPECT_TRUE(contains(reset.notes, "started again"));
    EXPECT_EQ(columnOf(follow(serialJob(), run + "9000,1\n9100,2\n"), 0).at(6), 9);
    EXPECT_EQ(follow(serialJob(0.1), run).longestLagAfter, 0U);
}

TEST(SerialLine, AMethodWithOneStepBridgesAGap) {
    const Followed live = follow(serialJob(1, Method::tustin), "x\n1\n3\n2\n?\n?\n8\n5\n");
    const auto filled = numberRows(whole(jobOf(example, 1, Method::tustin), "x\n1\n3\n2\n4\n6\n8\n5\n"));
    ASSERT_EQ(numberRows(live.output).size(), 5U) << live.failure;
    EXPECT_NEAR(numberRows(live.output).back().at(2), filled.back().at(2), 1e-14);
}

TEST(CsvWriter, WritesTheShortestTextThatReadsBack) {
    const Sandbox box;
    OutputFile file(box.path("out.csv"));
    CsvWriter csv(file, "x");
    std::string expected = "x\n";
    std::mt19937_64 random(3);
    for (int i = 0; i < 50000; ++i) {
        const double digits = static_cast<double>(random() >> (random() % 64)) * (i % 2 == 0 ? 1 : -1);
        const double value = digits / std::pow(10.0, static_cast<double>(random() % 24));
        csv.row({value});
        expected += exactText(value) + '\n';
    }
    csv.flush();
    file.commit();
    EXPECT_TRUE(box.read("out.csv") == expected);
}

} // namespace
} // namespace leadlag::test
