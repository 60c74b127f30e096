// Prints the median processor time of one tuning, in seconds. Usage: PLANT DT pi|pid

#include "core/defaults/following.hpp"
#include "core/defaults/tuning_edit.hpp"
#include "core/text/catalogue.hpp"

#include <algorithm>
#include <array>
#include <ctime>
#include <iostream>
#include <string>

int main(int argc, char** argv) {
    using namespace leadlag;
    if (argc != 4) {
        std::cerr << "Give a plant, a period and a kind of controller.\n";
        return 2;
    }
    Scenario untuned = openingScenario();
    untuned.plant.on = true;
    untuned.plant.entry = entryFromText(argv[1]);
    untuned.sampling.dt = std::stod(argv[2]);
    untuned.automatic.period = false;
    const TuningGoals goals{.kind = findNamed(controllerKinds, argv[3], "kind of controller").kind,
                            .peakSensitivity = usualPeakSensitivity};
    std::array<double, 15> seconds{};
    for (double& taken : seconds) {
        Scenario scenario = untuned;
        const std::clock_t start = std::clock();
        applyTuning(scenario, goals);
        taken = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    }
    std::ranges::sort(seconds);
    std::cout << seconds[seconds.size() / 2] << '\n';
}
