#include "core/inverse/inherit.hpp"

#include "core/discretisation/methods.hpp"
#include "core/inverse/continuous_system.hpp"
#include "core/inverse/likelier_reading.hpp"
#include "core/inverse/mapped_polynomial.hpp"
#include "core/inverse/method_guess.hpp"
#include "core/inverse/naming.hpp"
#include "core/inverse/new_rate.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/character.hpp"
#include "core/system/notation/discrete/read_discrete.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

namespace leadlag {
namespace {

/// If the rounding of a could change the response by more than this share, its digits are too few.
constexpr double mostDoubtOfPoles = 0.02;
/// However few the digits, a filter that is further than this from a classical one does not get its name.
constexpr double mostMisfitOfName = 0.03;

/// A smoother's two numbers add up to 1 because they were chosen, and so was a lone pole such as 0.995.
Rounding roundingOf(const DiscreteFilter& filter) {
    if (filter.poleCount() != 1 || filter.sections[0].a.size() != 2) {
        return Rounding(filter);
    }
    const double fromOne = 1 + filter.sections[0].a[1] / filter.sections[0].a[0];
    const bool isRound = std::abs(roundToDigits(fromOne, 1) - fromOne) < epsilon;
    const bool isSmoother = filter.zeroCount() == 0 && std::abs(filter.responseAt(0) - 1.0) < splitOfDoubleRoot;
    return isRound || isSmoother ? Rounding() : Rounding(filter);
}

double toleranceOfName(const DiscreteFilter& filter, const Rounding& rounding) {
    double doubt = 0;
    for (const DiscreteSection& section : filter.sections) {
        const auto size = [](double tap) { return std::abs(tap); };
        doubt += doubtOfPoles({.sections = {section}}, rounding) +
                 std::ranges::max(rounding.of(section.b)) / size(std::ranges::max(section.b, {}, size));
    }
    return std::min(3 * doubt, mostMisfitOfName);
}

/// A table heads its columns with labels, and other programs have names of their own.
std::string methodStatedIn(const ReadDiscrete& read) {
    const auto labelled = std::ranges::find(methods(), read.method, &MethodInfo::label);
    return labelled != methods().end() ? std::string(labelled->name) : originMethodNamed(read.method);
}

class Inheritance {
public:
    Inheritance(const InheritedSource& source, const ReadDiscrete& read)
        : read_(read),
          rounding_(roundingOf(read.filter)), found_{.source = source,
                                                     .filter = read.filter,
                                                     .periodIsKnown = source.dt || read.dt,
                                                     .madeBy = {.dt = source.dt.value_or(
                                                                    read.dt.value_or(source.dtUntilKnown)),
                                                                .blend = read.blend.value_or(Sampling().blend)},
                                                     .notes = read.notes,
                                                     .warnings = read.warnings} {
        found_.source.constants = read.constants;
    }

    SystemEntry entry() {
        const std::optional<LikelierReading> likelier = likelierReadingOf(found_.filter, rounding_);
        if (likelier) {
            found_.likelierText =
                coefficientsText(likelier->filter) + (read_.dt ? "; dt = " + exactText(*read_.dt) : "");
            found_.likelierLabel = likelier->label;
            found_.warnings.insert(found_.warnings.begin(), likelier->reason + whatItWouldBe(likelier->filter));
        }
        SystemEntry named;
        try {
            named = withMethodSettled();
        } catch (const Error& error) {
            if (!likelier) {
                throw;
            }
            throw RemediableError(fmt::format("{} {} Try: {}", error.what(), found_.warnings[0], found_.likelierText),
                                  found_.likelierLabel, found_.likelierText);
        }
        found_.model = named.model;
        found_.identity = fmt::format("It is {}.", identityOf(named));
        found_.cost = found_.source.isPlant ? "" : costOf(found_.filter, found_.madeBy.dt, named);
        remarkOnDigits();
        remarkOnPeriod();
        named.inherited = std::make_shared<InheritedFilter>(std::move(found_));
        return named;
    }

private:
    [[nodiscard]] std::string whatItWouldBe(const DiscreteFilter& instead) const {
        ReadDiscrete read = read_;
        read.filter = instead;
        try {
            const SystemEntry named = Inheritance(found_.source, read).withMethodSettled();
            if (named.form == textFormName) {
                return {};
            }
            const std::string identity = identityOf(named); // its frequencies mean nothing without a period
            return found_.periodIsKnown ? " It would then be " + identity + "."
                   : landmarkOf(named)  ? " It would then be " + identity.substr(0, identity.find(',')) + "."
                                        : "";
        } catch (const Error&) { // then the reason must do alone
            return {};
        }
    }

    [[nodiscard]] SystemEntry entryBy(const Sampling& sampling, const Rounding& rounding, bool isDesign) const {
        try {
            const Model model = continuousSystemOf(found_.filter, sampling, rounding);
            validate(model);
            constexpr double beyondNyquist = 10; // where Tustin's method has put what lay just below it
            return namedEntryOf(model, toleranceOfName(found_.filter, rounding), beyondNyquist * pi / sampling.dt,
                                isDesign);
        } catch (const Error& error) {
            const bool byChoice = !found_.source.method.empty() || !read_.method.empty();
            throw Error(fmt::format("This filter has no continuous equivalent{}. {}",
                                    byChoice ? " by the method " + std::string(infoOf(sampling.method).label) : " here",
                                    error.what()));
        }
    }

    /// A method that is named takes the coefficients as exact, so that its result can be checked against other tools.
    SystemEntry withMethodSettled() {
        const InheritedSource& source = found_.source;
        Sampling& madeBy = found_.madeBy;
        const bool byUser = !source.method.empty();
        const std::string name = byUser ? source.method : methodStatedIn(read_);
        const MethodGuess guess = name.empty() ? guessMethod(found_.filter, rounding_, source.isPlant) : MethodGuess{};
        madeBy.method = name.empty() || name == prewarpMethodName ? guess.method : methodNamed(name);
        if (madeBy.method == Method::tustin) {
            madeBy.prewarpHz = byUser ? source.prewarpHz : read_.prewarpHz;
        }
        const bool takesExactly = !name.empty() && name != prewarpMethodName;
        const bool seeksLandmark = !takesExactly && madeBy.method == Method::tustin && !madeBy.prewarpHz;
        SystemEntry named = entryBy(madeBy, takesExactly ? Rounding() : rounding_, seeksLandmark);
        std::string method = methodPhrase();
        // Poles at z = 0 make a corner that nobody designed, but the nulls of an average are meant.
        const std::optional<FilterLandmark> landmark = seeksLandmark ? landmarkOf(named) : std::nullopt;
        const auto unwarped = [&](double hertz) { return std::atan(pi * hertz * madeBy.dt) / (pi * madeBy.dt); };
        if (const std::optional<Range> band = seeksLandmark ? passbandOf(named) : std::nullopt) {
            named = withPassband(named, {unwarped(band->low), unwarped(band->high)});
            method += ", prewarped at both edges";
        } else if (landmark && (found_.filter.poleCount() > 0 || byUser || landmark->kind == "null")) {
            madeBy.prewarpHz = unwarped(landmark->omega / twoPi);
            named = entryBy(madeBy, rounding_, true);
            method += fmt::format(", prewarped at the {}", landmark->kind);
        } else if (name == prewarpMethodName && !madeBy.prewarpHz) {
            method += ", with no corner, peak or null to prewarp at";
        }
        found_.origin = name.empty()
                            ? fmt::format("It was probably made by {}, because {}.", method, guess.reason)
                            : fmt::format("It was made by {}, as {}.", method, byUser ? "you say" : "the text says");
        if (name.empty() && found_.filter.poleCount() == 0 && found_.filter.zeroCount() > 0) {
            found_.origin = fmt::format("That is by the inverse of {}, because {}.", method, guess.reason);
            found_.warnings.emplace_back(
                "This is an FIR filter: it has no feedback, and no continuous system made it. "
                "The one shown only resembles it, and the new coefficients are no FIR filter.");
        }
        return named;
    }

    [[nodiscard]] std::string methodPhrase() const {
        const Sampling& madeBy = found_.madeBy;
        if (madeBy.method != Method::tustin) {
            return fmt::format("the {} method", infoOf(madeBy.method).label);
        }
        return "Tustin's method" +
               (madeBy.prewarpHz ? ", prewarped at " + shortText(*madeBy.prewarpHz, 6) + " Hz" : "");
    }

    void remarkOnDigits() {
        const double doubt = doubtOfPoles(found_.filter, rounding_);
        if (doubt > mostDoubtOfPoles) {
            const std::string effect = doubt < 1
                                           ? "could change the response by " + percentText(roundToDigits(doubt, 1))
                                           : "decides even whether the filter is stable";
            const bool hasAllDigits = rounding_.digits() >= std::numeric_limits<double>::digits10;
            found_.warnings.push_back(
                hasAllDigits
                    ? fmt::format("Even every digit of a double is too few to fix these poles: the rounding {}.{}",
                                  effect, found_.filter.poleCount() > 2 ? " Give sections, if you have them." : "")
                    : fmt::format("If the coefficients were rounded, their {} digits are too few to fix the "
                                  "poles: the rounding {}. Give more digits, if you have them.",
                                  rounding_.digits(), effect));
        }
        const auto integrators = [&](const Rounding& rounding) {
            return denominatorInV(found_.filter, rounding, forwardAlpha).rootsAtZero;
        };
        if (integrates(found_.model) && integrators(rounding_) > integrators({})) {
            found_.notes.emplace_back(
                "A pole is at z = 1 as nearly as the digits can tell, so it is taken to integrate.");
        }
    }

    void remarkOnPeriod() {
        const double dt = found_.madeBy.dt;
        if (read_.dt && std::abs(*read_.dt - dt) > roundingOfSixDigits * dt) {
            found_.notes.push_back(fmt::format("The period is taken to be {}, and not the text's {}.",
                                               secondsText(dt, 7), secondsText(*read_.dt, 7)));
        }
        if (read_.couldBeContinuous && !found_.periodIsKnown) {
            found_.notes.emplace_back("If b and a are in powers of s, write tf(b, a) after them.");
        }
    }

    const ReadDiscrete& read_;
    Rounding rounding_;
    InheritedFilter found_;
};

} // namespace

std::optional<SystemEntry> entryFromDiscrete(const InheritedSource& source) {
    const std::optional<ReadDiscrete> read = readDiscrete(source.text, source.constants);
    return read ? std::optional(Inheritance(source, *read).entry()) : std::nullopt;
}

std::string originMethodNamed(std::string_view name) {
    if (name.empty() || lowered(name) == "auto") {
        return {};
    }
    if (lowered(name) == prewarpMethodName) {
        return std::string(prewarpMethodName);
    }
    try {
        return std::string(infoOf(methodNamed(name)).name);
    } catch (const Error& error) {
        throw Error(fmt::format("{} For the method that made a filter there are also auto and {}.", error.what(),
                                prewarpMethodName));
    }
}

} // namespace leadlag
