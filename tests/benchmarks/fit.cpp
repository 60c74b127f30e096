// Usage: leadlag-benchmark-fit time LOG, or leadlag-benchmark-fit trials [COUNT [SEED]]. Each prints lines of JSON.
#include "core/fitting/fit.hpp"
#include "core/tables/logs/log_loader.hpp"
#include "tests/support/made_up_logs.hpp"

#include <nlohmann/json.hpp>

#include <ctime>
#include <iostream>
#include <map>
#include <string>

namespace leadlag::test {
namespace {

void timeFit(const std::string& path) {
    LogSource source;
    source.table.path = path;
    source.table.choices.column = "3";
    source.inputColumn = "2";
    const std::shared_ptr<const StepLog> log = loadLog(source).log;
    std::vector<double> seconds;
    Fits fits{};
    for (int run = 0; run < 3; ++run) {
        const std::clock_t start = std::clock();
        fits = fitModels(*log);
        seconds.push_back(static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    }
    std::ranges::sort(seconds);
    nlohmann::json line{{"seconds", seconds[1]}};
    for (const Fit& fit : fits.all) {
        line["rms"][std::string(infoOf(fit.model.kind).name)] = fit.quality.rms;
    }
    std::cout << line << '\n';
}

/// A kind of log. It may change the test, and then makes its log.
struct Trial {
    std::string name;
    std::string wanted; ///< the finding that it should get; empty for a log that should get no warning
    std::function<StepLog(MadeUpTest&, LogDice&, unsigned)> make;
    std::vector<ModelKind> kinds{ModelKind::lag, ModelKind::twoLags, ModelKind::oscillating, ModelKind::withZero,
                                 ModelKind::integrator};
};

Range rangeOf(const std::vector<double>& values) {
    return {std::ranges::min(values), std::ranges::max(values)};
}

/// `change` is given an output, the share of the log that is over, and the range of the outputs.
Trial spoiling(const std::string& name, const std::string& wanted,
               const std::function<double(double, double, const Range&, double)>& change) {
    const auto make = [change](MadeUpTest& test, LogDice& dice, unsigned seed) {
        StepLog log = test.log(seed);
        const Range range = rangeOf(log.output);
        const double amount = dice.between(0, 1);
        for (std::size_t i = 0; i < log.output.size(); ++i) {
            log.output[i] =
                change(log.output[i], log.times[i] / test.duration, range, test.plant.gain > 0 ? amount : -amount);
        }
        return log;
    };
    return {name, wanted, make, {ModelKind::lag, ModelKind::twoLags, ModelKind::oscillating}};
}

std::vector<Trial> soundTrials() {
    const auto correlated = [](double correlation) {
        return [correlation](MadeUpTest& test, LogDice&, unsigned seed) {
            test.correlation = correlation;
            return test.log(seed);
        };
    };
    return {{"white noise", "", correlated(0)},
            {"noise correlated by 0.9", "", correlated(0.9)},
            {"no noise", "",
             [](MadeUpTest& test, LogDice&, unsigned seed) {
                 test.noise = 0;
                 return test.log(seed);
             }},
            {"40 rows", "",
             [](MadeUpTest& test, LogDice&, unsigned seed) {
                 test.rows = 40;
                 return test.log(seed);
             }},
            {"a log of 200 time constants", "",
             [](MadeUpTest& test, LogDice&, unsigned seed) {
                 test.duration = 200;
                 test.rows *= 4;
                 return test.log(seed);
             }},
            {"spikes", "",
             [](MadeUpTest& test, LogDice& dice, unsigned seed) {
                 StepLog log = test.log(seed);
                 const double size = rangeOf(log.output).size();
                 log.output[0] -= 3 * size;
                 for (int spike = 0; spike < 5; ++spike) {
                     log.output[static_cast<std::size_t>(dice.between(0, static_cast<double>(test.rows)))] +=
                         dice.between(0.5, 5) * size;
                 }
                 return log;
             }},
            {"an input with noise of 1 %", "",
             [](MadeUpTest& test, LogDice& dice, unsigned seed) {
                 StepLog log = test.log(seed);
                 for (double& input : log.input) {
                     input += 0.1 * dice.gaussian();
                 }
                 return log;
             }},
            {"a start that is not at rest", "", [](MadeUpTest& test, LogDice&, unsigned seed) {
                 test.duration = 24;
                 test.input = [](double share) { return share < 0.04 ? 30 : share < 0.4 ? 0 : share < 0.7 ? 10 : 5; };
                 StepLog log = test.log(seed);
                 for (std::vector<double>* column : {&log.times, &log.input, &log.output}) {
                     column->erase(column->begin(), column->begin() + static_cast<std::ptrdiff_t>(test.rows / 9));
                 }
                 return log;
             }}};
}

std::vector<Trial> faultyTrials() {
    const std::vector lags{ModelKind::lag, ModelKind::twoLags};
    return {{"ends after 0.5 to 1.5 time constants", "ends-too-soon",
             [](MadeUpTest& test, LogDice& dice, unsigned seed) {
                 test.input = MadeUpTest().input;
                 test.duration =
                     (test.plant.delay + (test.plant.lag + test.plant.secondLag) * dice.between(0.5, 1.5)) / 0.9;
                 return test.log(seed);
             },
             lags},
            {"the second step has 30 to 70 % of the gain", "gain-varies",
             [](MadeUpTest& test, LogDice& dice, unsigned seed) {
                 test.input = upAndDown;
                 test.duration = 20;
                 test.actuator = [share = dice.between(0.3, 0.7)](double u) {
                     return std::min(u, 10 + share * (u - 10));
                 };
                 return test.log(seed);
             }},
            {"a closed loop", "closed-loop",
             [](MadeUpTest& test, LogDice&, unsigned seed) { return test.closedLoopLog(seed); }, lags},
            spoiling("the last 15 to 40 % is clipped", "saturates",
                     [](double y, double, const Range& range, double amount) {
                         const double cut = (0.15 + 0.25 * std::abs(amount)) * range.size();
                         return amount > 0 ? std::min(y, range.high - cut) : std::max(y, range.low + cut);
                     }),
            spoiling("drift of 15 to 50 %", "drift",
                     [](double y, double share, const Range& range, double amount) {
                         return y + (0.15 + 0.35 * std::abs(amount)) * range.size() * share;
                     }),
            spoiling("4 to 8 counts", "few-counts",
                     [](double y, double, const Range& range, double amount) {
                         const double count = range.size() / (4 + 4 * std::abs(amount));
                         return std::round(y / count) * count;
                     }),
            spoiling("a cycle of 5 to 10 %", "pattern", [](double y, double share, const Range& range, double amount) {
                return y + (0.05 + 0.05 * std::abs(amount)) * range.size() * std::sin(30 * share);
            })};
}

void runTrial(const Trial& trial, unsigned count, unsigned firstSeed) {
    std::map<std::string, int> tally;
    std::map<std::string, int> findings;
    for (unsigned seed = firstSeed; seed < firstSeed + count; ++seed) {
        LogDice dice(seed);
        MadeUpTest test = anyTest(trial.kinds[seed % trial.kinds.size()], dice);
        const StepLog log = trial.make(test, dice, ~seed);
        const Fits fits = fitModels(log);
        const Fit& fit = fits.of(fits.recommended);
        tally["warned"] += fit.hasWarning() ? 1 : 0;
        tally["right kind"] += fits.recommended == test.plant.kind ? 1 : 0;
        for (const Finding& finding : fit.findings) {
            ++findings[std::string(finding.name())];
        }

        const std::span<const FitParameter> parameters = infoOf(test.plant.kind).parameters;
        for (std::size_t k = 0; k < parameters.size(); ++k) {
            ++tally["parameters"];
            tally["parameters within"] +=
                fits.of(test.plant.kind).intervals[k].contains(test.plant.*parameters[k].value) ? 1 : 0;
        }
    }
    std::cout << nlohmann::json{{"name", trial.name},
                                {"wanted", trial.wanted},
                                {"count", count},
                                {"tally", tally},
                                {"findings", findings}}
              << std::endl;
}

} // namespace
} // namespace leadlag::test

int main(int argc, char** argv) {
    using namespace leadlag::test;
    const std::vector<std::string> words(argv + 1, argv + argc);
    if (words.size() == 2 && words[0] == "time") {
        timeFit(words[1]);
        return 0;
    }
    if (words.empty() || words[0] != "trials") {
        std::cerr << "Usage: leadlag-benchmark-fit time LOG | trials [COUNT [SEED]]\n";
        return 2;
    }
    const auto number = [&](std::size_t at, unsigned otherwise) {
        return at < words.size() ? static_cast<unsigned>(std::stoul(words[at])) : otherwise;
    };
    for (const std::vector<Trial>& trials : {soundTrials(), faultyTrials()}) {
        for (const Trial& trial : trials) {
            runTrial(trial, number(1, 200), number(2, 1));
        }
    }
}
