#include "core/project/json_fields.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <gtest/gtest.h>

#include <string>

namespace leadlag::test {
namespace {

const std::string heaterRun = "leadlag simulate --pid kp=4,ti=80,td=7,b=0.5 --plant '0.7exp(-20s)/(150s+1)' --dt 1 "
                              "--limits 0,100 --operating-point 50,58 --duration 2000 ";

TEST(PidFlags, TheMethodIsLinearUnlessOneIsNamed) {
    const auto methodOf = [](const std::string& flags) {
        return Json::parse(Sandbox().output("leadlag coeffs --dt 1 --format json " + flags)).at("method");
    };
    EXPECT_EQ(methodOf("--pid kp=4,ti=90,td=7"), "linear");
    EXPECT_EQ(methodOf("--pid kp=4,ti=90,td=7 --method tustin"), "tustin");
    EXPECT_EQ(methodOf("--system pid:kp=4,ki=0.05,kd=0,filter=0"), "quadratic");
}

TEST(PidFlags, SimulatePrintsTheMachinesNumbers) {
    const Sandbox box;
    const std::string csv = box.output(heaterRun + "--input step:65 --load=-5,1000");
    const std::vector<std::vector<double>> rows = numberRows(csv.substr(csv.find('\n') + 1));
    EXPECT_EQ(rows.at(0).at(1), 65);
    EXPECT_EQ(rows.at(0).at(2), 58);
    EXPECT_NEAR(rows.at(0).at(5), 50 + 4 * 0.5 * 7 + 4.0 / 80 * 7 / 2, 1e-12); // no kick, and half a trapezoid
    EXPECT_NEAR(rows.at(999).at(5), 50 + 7 / 0.7, 0.01);
    EXPECT_NEAR(rows.back().at(5), 65, 0.01);
    EXPECT_NEAR(rows.back().at(2), 65, 0.01);
    EXPECT_EQ(box.output(heaterRun + "--input step:7 --input-is change --load=-5,1000"), csv);
}

TEST(PidFlags, WhatCannotBeMeantIsRefused) {
    const Sandbox box;
    for (const auto& [command, cause] :
         {std::pair{heaterRun + "--input step:1 --input-is load --load 1", "itself the load"},
          std::pair{heaterRun + "--input step:60 --load 1,-1", "time of the load"},
          std::pair{heaterRun + "--input step:60 --delay 1", "--latency"},
          std::pair{heaterRun + "--input step:60 --tf 1", "--pid"},
          std::pair{std::string("leadlag margins --tf 1 --plant 1/s --dt 1 --limits 0,1 --operating-point 58,0.5"),
                    "drive first"},
          std::pair{std::string("leadlag simulate --tf 1 --dt 1 --input step:1 --operating-point 1,2"), "--plant"}}) {
        const Finished finished = box.run(command);
        EXPECT_EQ(finished.status, 2) << command;
        EXPECT_TRUE(contains(finished.err, cause));
    }
}

} // namespace
} // namespace leadlag::test
