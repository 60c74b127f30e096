#include "core/project/project.hpp"
#include "core/tables/table_preview.hpp"
#include "tests/core/tables/table_fixture.hpp"
#include "tests/fuzz/workbook_of.hpp"
#include "tests/support/sandbox.hpp"

namespace leadlag::test {
namespace {

const std::string twoRuns = workbookOf(
    {sheetOf("gain,2\n"), sheetOf("t,x\n" + rowsLike("{t},{x}", 0.5)), sheetOf("t,x\n" + rowsLike("{t},{x}", 2))});

TEST(Workbook, TheFirstSheetWithRowsIsReadUnlessAnotherIsChosen) {
    EXPECT_TRUE(readsSignal(twoRuns, 0.5));
    for (const char* sheet : {"3", "Run 3", "run 3"}) {
        EXPECT_TRUE(readsSignal(twoRuns, 2, {.sheet = sheet}));
    }
    EXPECT_REFUSED(readTable(twoRuns, {.variable = "x"}), "--sheet");
    EXPECT_REFUSED(readTable("t,x\n0,1\n1,3\n", {.sheet = "1"}), "no sheets");
    const RecordingSource saved{.path = "/logs/a.xlsx", .choices = {.sheet = "Run 3"}};
    EXPECT_EQ(choicesForAnotherFile(saved, "b.XLSX").sheet, "Run 3");
    EXPECT_EQ(choicesForAnotherFile(saved, "b.csv").sheet, "");
    const TablePreview gone = previewTable({.pastedText = twoRuns, .choices = {.sheet = "Run 9"}});
    EXPECT_TRUE(contains(gone.problem, "There is no sheet"));
    EXPECT_EQ(gone.container.parts.size(), 3U);
}

TEST(Workbook, AProjectKeepsTheSheetOrTheVariable) {
    const Sandbox box;
    for (const auto& [path, key] :
         {std::pair{box.write("a.xlsx", twoRuns), R"("sheet": "Run 2")"},
          {sourcePath("tests/fuzz/seeds/mat/4.mat"), R"("variable": "out.signals.values")"}}) {
        Scenario scenario;
        useRecording(scenario, {.path = path}, loadRecording({.path = path}).recording);
        const std::string project = projectText(scenario, "/");
        EXPECT_TRUE(contains(project, key) && contains(project, R"("version": 3)")) << project;
        EXPECT_EQ(loadRecording(*parseProject(project, "/").input.source).recording->value(1),
                  scenario.input.recording->value(1));
    }
}

TEST(Workbook, AnEmptyCellIsAGapAndNoCutOffLine) {
    EXPECT_REFUSED(readTable(workbookOf({sheetOf("1\n2\n\n4\n")}), {.rowPeriod = 1}), "Line 3");
    EXPECT_TRUE(readsSignal(workbookOf({sheetOf(replaced(rowsLike("{t},{x},{o}", 0.5), ",8.75", ""))}), 0.5));
}

TEST(Workbook, ANumberIsItselfBesideTextWithADecimalComma) {
    std::string rows;
    for (int i = 0; i < 4; ++i) {
        rows +=
            fmt::format(R"(<row><c><v>{0}</v></c><c t="str"><v>{0},5</v></c><c><v>1.12{1}</v></c></row>)", i, 5 - i);
    }
    const std::string book = workbookOf({"<worksheet><sheetData>" + rows + "</sheetData></worksheet>"});
    for (const char* mark : {"", "comma"}) {
        EXPECT_EQ(readTable(book, {.column = "2", .timeColumn = "1", .decimalMark = mark}).recording->value(1), 1.5);
        EXPECT_EQ(readTable(book, {.column = "3", .timeColumn = "1", .decimalMark = mark}).recording->value(0), 1.125);
    }
}

TEST(Workbook, OnlyTheFormatOfADateMakesOne) {
    const auto periodWith = [](const char* code) {
        const std::string styles = fmt::format(
            R"(<s><numFmts><n numFmtId="170" formatCode="{}"/></numFmts><cellXfs><xf numFmtId="170"/></cellXfs></s>)",
            code);
        const std::string sheet =
            R"(<w><row><c><v>0.25</v></c><c t="str"><v>1</v></c></row><row><c><v>0.75</v></c><c t="str"><v>4</v></c></row></w>)";
        return readTable(workbookOf({sheet}, "<sst/>", styles)).recording->period();
    };
    for (const char* code : {"[h]:mm:ss.000", "mm:ss.0", "[$-409]d-mmm-yy h:mm AM/PM;@", "yyyy\\-mm\\-dd"}) {
        EXPECT_EQ(periodWith(code), 43200) << code;
    }
    for (const char* code : {"General", "0.00E+00", "0.0 &quot;ms&quot;", "[Red]0.00", "0.0\\ \\s", "#,##0_)"}) {
        EXPECT_EQ(periodWith(code), 0.5) << code;
    }
}

TEST(Workbook, TextThatIsRepeatedCountsTowardsTheLimit) {
    std::string cells;
    for (int i = 0; i < 600; ++i) {
        cells += R"(<c t="s"><v>0</v></c>)";
    }
    const std::string texts = "<sst><si><t>" + std::string(1U << 20U, 'a') + "</t></si></sst>";
    EXPECT_REFUSED(readTable(workbookOf({"<w><row>" + cells + "</row></w>"}, texts)), "limit of 512 MB");
}

TEST(Containers, AFileThatIsCutShortAnywhereGivesNoWrongRows) {
    for (const char* seed : {"workbooks/1.xlsx", "mat/1.mat", "mat/2.mat", "mat/3.mat", "mat/4.mat"}) {
        const std::string bytes = readFile(sourcePath(std::string("tests/fuzz/seeds/") + seed));
        const auto whole = readTable(bytes).recording;
        std::size_t refused = 0;
        for (std::size_t length = 1; length < bytes.size(); ++length) {
            try {
                const auto cut = readTable(bytes.substr(0, length)).recording; // if it ends between two variables
                EXPECT_EQ(cut->value(3), whole->value(3)) << seed << ' ' << length;
            } catch (const Error&) {
                ++refused;
            }
        }
        EXPECT_GT(refused + 5, bytes.size()) << seed;
    }
}

} // namespace
} // namespace leadlag::test
