#include "core/analysis/method_text.hpp"

#include "core/analysis/landmarks.hpp"
#include "core/discretisation/methods.hpp"
#include "core/numerics/number_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

std::string nameOfMethod(Method method, MethodNaming naming) {
    return std::string(naming == MethodNaming::label ? infoOf(method).label : infoOf(method).name);
}

/// "within 0.6 % up to 110 Hz"
std::string closenessText(const MethodChoice& choice) {
    return fmt::format("within {} up to {} Hz", percentText(roundToDigits(std::max(choice.error, negligibleError), 2)),
                       shortText(choice.top / twoPi, 3));
}

/// The gain if that explains half of the error, or else the phase.
std::string departureText(const Departure& departure) {
    const double wanted = std::abs(departure.wanted);
    const double got = std::abs(departure.got);
    const std::string place = "at " + shortText(departure.omega / twoPi, 3) + " Hz";
    if (2 * std::abs(got - wanted) >= std::abs(departure.got - departure.wanted)) {
        const int digits = shortText(got, 2) == shortText(wanted, 2) ? 3 : 2;
        const auto gain = [&](double value) {
            return shortText(value < nullGain * std::max(got, wanted) ? 0 : roundToDigits(value, digits), 6);
        };
        return fmt::format("{} the gain is {}, and should be {}", place, gain(got), gain(wanted));
    }
    const double degrees = std::arg(departure.got / departure.wanted) * 180 / pi;
    return fmt::format("{} the output {} the true one by {}°", place, degrees < 0 ? "lags" : "leads",
                       shortText(std::round(std::abs(degrees))));
}

} // namespace

std::string faultText(const MethodFault& fault, MethodNaming naming) {
    const std::string method = nameOfMethod(fault.method, naming);
    const std::string best = nameOfMethod(fault.best.method, naming);
    const std::string tooLong =
        "Δt is too long for this system: no method comes within " + percentText(mostFaithfulError);
    if (fault.kind == MethodFault::Kind::periodTooLong) {
        return fmt::format("{}. With the {} method, {}.", tooLong, method, departureText(fault.departure));
    }
    const std::string finding =
        fault.kind == MethodFault::Kind::unstable
            ? fmt::format("At this Δt the {} method makes the filter unstable.", method)
            : fmt::format("The {} method gives a wrong filter here: {}.", method, departureText(fault.departure));
    if (!fault.anotherMethodMendsIt()) {
        return fmt::format("{} {}, and {} is the closest.", finding, tooLong, best);
    }
    return fmt::format("{} Use {}{}, which is {}.", finding, naming == MethodNaming::flag ? "--method " : "", best,
                       closenessText(fault.best));
}

std::string methodWarning(const Model& model, const Sampling& sampling, FilterUse use, MethodNaming naming) {
    const std::optional<MethodFault> fault = faultOfMethod(model, sampling, use);
    return fault ? faultText(*fault, naming) : "";
}

std::string settleMethod(const Model& model, Sampling& sampling, FilterUse use, MethodPolicy policy) {
    if (policy == MethodPolicy::best) {
        const MethodChoice choice = chooseMethod(model, sampling, use);
        sampling.method = choice.method;
        return choiceText(choice, MethodNaming::flag);
    }
    const std::optional<MethodFault> fault =
        policy == MethodPolicy::unlessWrong ? replaceIfWrong(model, sampling, use) : std::nullopt;
    return fault ? fmt::format("The method is {}, because {} would give a wrong filter here: {}.",
                               infoOf(fault->best.method).name, infoOf(fault->method).name,
                               departureText(fault->departure))
                 : "";
}

std::string choiceText(const MethodChoice& choice, MethodNaming naming) {
    const char* why = choice.error == choice.leastError ? "is the closest" : "is simple and close";
    std::string name = nameOfMethod(choice.method, naming);
    if (naming == MethodNaming::flag) {
        name.insert(0, "The method ");
    } else if (name[0] >= 'a') {
        name[0] = static_cast<char>(name[0] - 'a' + 'A');
    }
    constexpr double noticeableGainError = 0.05;
    const std::string above = choice.gainErrorAboveBand > noticeableGainError
                                  ? fmt::format(" Above that, its gain is up to {} off.",
                                                percentText(roundToDigits(choice.gainErrorAboveBand, 2)))
                                  : "";
    return fmt::format("{} {}: {}.{}", name, choice.keepsNull ? "keeps the notch" : why, closenessText(choice), above);
}

} // namespace leadlag
