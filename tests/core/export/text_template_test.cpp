#include "core/export/text_template.hpp"

#include <gtest/gtest.h>

namespace leadlag {
namespace {

constexpr auto structTemplate = R"(
struct {name} {{
    {members}
}};)";

TEST(TextTemplate, IndentsEachLineOfAValueButTheBlankOnes) {
    EXPECT_EQ(fillTemplate(structTemplate, "name"_a = "S", "members"_a = "int a;\n\nint b;\n"),
              "struct S {\n    int a;\n\n    int b;\n};\n");
}

TEST(TextTemplate, LeavesOutALineThatHoldsOnlyAnEmptyField) {
    EXPECT_EQ(fillTemplate(structTemplate, "name"_a = "S", "members"_a = ""), "struct S {\n};\n");
}

TEST(TextTemplate, KeepsItsOwnBlankLinesAndReadsNoFieldsInAValue) {
    EXPECT_EQ(fillTemplate("\n\n{title}\n\n", "title"_a = "{title} {"), "\n{title} {\n\n");
}

TEST(TextTemplate, SeparatesOnlyTheBlocksThatAreNotEmpty) {
    EXPECT_EQ(separatedByBlankLines({"", "a\n", "", "b\n"}), "a\n\nb\n");
}

} // namespace
} // namespace leadlag
