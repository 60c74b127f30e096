#include "core/numerics/number_text.hpp"
#include "core/tables/csv_writer.hpp"
#include "core/tables/stream_filter.hpp"
#include "tests/core/tables/table_fixture.hpp"
#include "tests/support/sandbox.hpp"

#include <algorithm>
#include <random>
#include <utility>

namespace leadlag::test {
namespace {

struct Followed {
    std::string output;
    std::string notes;
    std::string failure;
    std::size_t rowsBeforeFirstAnswer = 0; ///< lines given before any row came out
    std::size_t longestLagAfter = 0;       ///< the most lines given without an answer after that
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
        filterLive(job, port, output, [&](const std::string& note) { result.notes += note; });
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
