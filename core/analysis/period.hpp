#pragma once

#include "core/analysis/frequency.hpp"
#include "core/jobs/cancellation.hpp"
#include "core/numerics/range.hpp"
#include "core/scenario/scenario.hpp"

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace leadlag {

/// The budget's band in Hz, with its defaults filled in. Throws Error if it is empty.
[[nodiscard]] Range bandOf(const Scenario& scenario);

/// How wrong a method's frequency response is over a band, as a function of Δt.
class BandError {
public:
    BandError(const Model& model, Range bandHz);

    /// The worst |discrete − continuous| / |continuous| in the band. Throws Error if the method does not apply.
    [[nodiscard]] double at(const Sampling& sampling) const;
    /// The same for any response.
    [[nodiscard]] double of(const ResponseAt& responseAt) const;

    /// The Δt that puts the top of the band at the Nyquist frequency.
    [[nodiscard]] double nyquistPeriod() const { return 0.5 / bandHz_.high; }

    struct Affordable {
        enum class Limit { tolerance, stability, nyquist };
        std::optional<double> dt{}; ///< missing when no period is short enough
        Limit limit = Limit::tolerance;
        std::string refusal{};
    };

    /// The longest Δt up to which the method stays stable and within the tolerance, to about so many digits.
    /// The search begins at `knownGood`, if the caller has seen the method hold up to there.
    [[nodiscard]] Affordable longestPeriod(Sampling sampling, double tolerance, Cancellation cancellation = {},
                                           int digits = 6, std::optional<double> knownGood = {}) const;

    /// That for every method, the longest first.
    [[nodiscard]] std::vector<std::pair<Method, Affordable>> longestPeriods(const Sampling& sampling, double tolerance,
                                                                            Cancellation cancellation = {}) const;

    /// What is measured, where, and how much of it is allowed, as a sentence.
    [[nodiscard]] std::string budgetText(double tolerance) const;

private:
    struct Point {
        double omega;
        std::complex<double> response;
        double scale;
    };

    Model model_;
    Range bandHz_;
    // Where the gain vanishes no error is small relative to it, so the band's largest gain then serves instead.
    bool hasNull_ = false;
    std::vector<Point> points_;
};

/// "stability", "the Nyquist frequency", a refusal and so on: what stops a longer period.
[[nodiscard]] std::string limitText(const BandError::Affordable& affordable);

} // namespace leadlag
