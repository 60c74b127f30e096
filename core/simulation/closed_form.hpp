#pragma once

#include "core/signals/signal.hpp"
#include "leadlag/system.hpp"

#include <array>

namespace leadlag {

/// y and y'. Below second order the slope is not a state, and stays zero.
struct Motion {
    Wide y = 0;
    Wide dy = 0;
};

/// The solution of one section's differential equation across one smooth piece, from its modes. It owes nothing to the
/// recurrence, whose samples are judged against it.
class ClosedForm {
public:
    /// The modes after some time: all that the solution needs besides its start and its input.
    struct Passage {
        Wide elapsed = notANumber;
        Wide impulseSlope = 0;
        /// The denominator's impulse response, then its repeated integrals.
        std::array<Wide, maxPieceTerms + 1> impulse{};
        WideComplex wave{}; ///< that response convolved with e^(rate·t)
    };

    /// With more terms of input than this, the highest integrals of the impulse response lose up to nine digits.
    static constexpr std::size_t accurateTerms = 10;

    explicit ClosedForm(const System& system);

    /// `input` gives only the number of terms and the rate. `elapsed` may be negative.
    [[nodiscard]] Passage passage(Wide elapsed, const LocalInput& input) const;
    /// By how much the motion changes. Not for a pure gain, which has no motion of its own.
    [[nodiscard]] Motion change(const Motion& from, const LocalInput& input, const Passage& passage) const;
    /// The motion just after x jumps by `jump` and x' by `corner`.
    [[nodiscard]] Motion kicked(const Motion& from, Wide jump, Wide corner) const;

private:
    void impulseFromSeries(Passage& result, std::size_t count) const;
    void impulseFromModes(Passage& result, std::size_t count) const;

    int order_;
    // The equation divided by its leading coefficient: y'' + d1·y' + d0·y = n2·x'' + n1·x' + n0·x.
    Wide d1_, d0_, n2_, n1_, n0_;
    RootPair poles_;
};

} // namespace leadlag
