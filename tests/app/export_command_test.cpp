#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <string>

namespace leadlag::test {
namespace {

TEST(ExportCommand, TheHeadingsCommandMakesTheSameFileAgain) {
    const Sandbox box;
    const std::string machine =
        " --operating-point=-5,58 --output-name 'oven air' --output-unit °C --drive-unit % --limits=-10,100";
    for (const std::string& flags :
         {"--pid kp=4,ti=90,td=7,b=0.6 --form pid --precision float --name h" + machine,
          "--pid kp=-4,ki=-0.1,kd=-3,filter=2,c=1 --form pid --method tustin --prewarp-hz 0.1" + machine,
          "--pid kp=4,ti=90,td=7" + machine, "--pid kp=4,td=7 --runtime" + machine, "--tf 2+1/s --form pid" + machine,
          std::string("--pid ki=2,kp=0 --form pid"), std::string("--tf '1/(5s+1)' --form plain"),
          std::string("--system pid:kp=1,ki=2,kd=3,filter=4 --form pid")}) {
        const std::string code = box.output("leadlag export --dt 1 --to c " + flags);
        const std::size_t start = code.find("leadlag export");
        ASSERT_NE(start, std::string::npos) << flags;
        EXPECT_EQ(box.output(code.substr(start, code.find('\n', start) - start)), code) << flags;
        EXPECT_EQ(code.find("is 58 °C") != std::string::npos, flags.ends_with(machine)) << flags;
    }
}

TEST(ExportCommand, ThePidFormUsesLinearUnlessAMethodIsNamed) {
    const Sandbox box;
    const std::string command = "leadlag export --tf 2+1/s --dt 0.1 --to c --form pid";
    EXPECT_TRUE(contains(box.output(command), "by the method linear"));
    EXPECT_TRUE(contains(box.output(command + " --method auto"), "by the method linear"));
    EXPECT_TRUE(contains(box.output(command + " --method backward"), "by the method backward"));
    const Finished refused = box.run(command + " --method quadratic");
    EXPECT_EQ(refused.status, 2);
    EXPECT_TRUE(contains(refused.err, "Choose linear"));
}

} // namespace
} // namespace leadlag::test
