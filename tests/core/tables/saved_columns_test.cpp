#include "core/project/project.hpp"
#include "tests/core/tables/table_fixture.hpp"

#include <nlohmann/json.hpp>

namespace leadlag::test {
namespace {

/// The project that holds this table, as a release that saved no columns wrote it.
std::string projectOfVersion(int version, const std::string& table) {
    const nlohmann::json input{{"shape", "recording"}, {"recording", {{"table", table}, {"column", ""}}}};
    return nlohmann::json{{"format", "leadlag-project"},
                          {"version", version},
                          {"system", {{"text", "1/(s+1)"}}},
                          {"dt", 1},
                          {"input", input}}
        .dump();
}

Scenario openedWithRows(const std::string& project) {
    Scenario scenario = parseProject(project, "/");
    const RecordingSource source = *scenario.input.source;
    attachRecording(scenario, source, loadRecording(source).recording);
    return scenario;
}

TEST(SavedColumns, AProjectNamesThoseThatWereGuessed) {
    struct Case {
        std::string table;
        const char* column;
        const char* time;
    };
    for (const Case& c : {Case{"n,time,level\n" + rowsLike("{i},{t},{x}", 0.5), "level", "time"},
                          Case{rowsLike("{t},{x}", 0.5), "2", "1"},
                          Case{"time,v,time,v\n" + rowsLike("{t},{x},{i},{o}", 0.5), "2", "1"},
                          Case{"t,7\n" + rowsLike("{t},{x}", 0.5), "2", "t"},
                          Case{"dt = 0.5 s\nlevel\n" + rowsLike("{x}"), "level", "none"},
                          Case{"Date,Time,x\n" + rowsLike("2024-05-13,10:00:0{t:.1f},{x}", 0.5), "x", "Time"},
                          Case{"sensor,v,t\n" + rowsLike("tank,{x},{t}\nroof,{o},{t}", 0.5), "tank", "t"}}) {
        Scenario scenario;
        useRecording(scenario, {.pastedText = c.table}, readTable(c.table).recording);
        const TableChoices saved = parseProject(projectText(scenario, "/"), "/").input.source->choices;
        EXPECT_EQ(saved.column, c.column);
        EXPECT_EQ(saved.timeColumn, c.time);
        EXPECT_TRUE(readsSignal(c.table, 0.5, saved));
    }
}

TEST(SavedColumns, AnOlderProjectKeepsTheColumnsThatItsReleaseGuessed) {
    struct Case {
        std::string table;
        int version;
        double lastValue;
    };
    const std::string step = "t,x,y\n" + rowsLike("{t},100,{o}");
    const std::string unnamed = rowsLike("{i},{t},{o}", 0.5);
    for (const Case& c : {Case{step, 1, 100}, Case{step, 2, otherValues[7]}, Case{step, 3, 100}, Case{unnamed, 1, 3.5},
                          Case{"Position (mm),Force\n" + rowsLike("{t},{o}", 2), 1, otherValues[7]},
                          Case{"Frequency,Gain\n" + rowsLike("{t},{o}", 2), 2, otherValues[7]}}) {
        const Scenario opened = openedWithRows(projectOfVersion(c.version, c.table));
        EXPECT_EQ(opened.input.recording->value(7), c.lastValue) << c.version << '\n' << c.table;
        EXPECT_EQ(openedWithRows(projectText(opened, "/")).input.recording->value(7), c.lastValue);
    }
}

} // namespace
} // namespace leadlag::test
