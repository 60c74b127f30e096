#include "core/fitting/lag_response.hpp"

#include <array>
#include <cmath>

namespace leadlag {
namespace {

/// The responses of x″ + p·x′ + q·x = u, a time h after a unit impulse, step and ramp.
struct UnitResponses {
    double h = 0;
    double impulse = 0;
    double step = 0;
    double ramp = 0;
};

/// Sums their series over a short time, and doubles that time as often as it takes. Closed forms would need a case for
/// real, repeated, complex and zero poles, and would lose their digits just where a search passes from one to the next.
class UnitResponseSeries {
public:
    explicit UnitResponseSeries(const Dynamics& dynamics)
        : p_(dynamics.p), q_(dynamics.q), rate_(dynamics.p + std::sqrt(dynamics.q)) {
        double derivative = 1; // of the impulse response at 0, with time in units of 1/rate
        double previous = 0;
        double factorial = 1;
        for (std::size_t k = 0; k < terms; ++k) {
            const auto power = static_cast<double>(k + 1);
            factorial *= power;
            impulse_[k] = derivative / factorial;
            step_[k] = impulse_[k] / (power + 1);
            ramp_[k] = step_[k] / (power + 2);
            const double next = -(p_ * derivative + q_ / rate_ * previous) / rate_;
            previous = derivative;
            derivative = next;
        }
    }

    /// Evenly spaced rows repeat one time, but for its rounding.
    void moveTo(UnitResponses& responses, double h) const {
        constexpr double roundingOfTimes = 1e-10;
        if (std::abs(h - responses.h) > roundingOfTimes * h) {
            responses = after(h);
        }
    }

private:
    /// The first term that is left out is then below 3e-16.
    static constexpr std::size_t terms = 9;
    static constexpr double longestSummed = 0.1;

    [[nodiscard]] UnitResponses after(double h) const {
        int doublings = 0;
        for (; h * rate_ > longestSummed && std::isfinite(h * rate_); h /= 2) {
            ++doublings;
        }
        const double z = h * rate_;
        UnitResponses sum;
        for (std::size_t k = terms; k-- > 0;) {
            sum = {h, sum.impulse * z + impulse_[k], sum.step * z + step_[k], sum.ramp * z + ramp_[k]};
        }
        UnitResponses r{h, sum.impulse * h, sum.step * h * h, sum.ramp * h * h * h};
        for (; doublings > 0; --doublings) {
            const double kept = 2 - q_ * r.step;
            r = {2 * r.h, r.impulse * (2 * (kept - 1) - p_ * r.impulse), r.step * kept + r.impulse * r.impulse,
                 r.ramp * kept + r.step * (r.impulse + r.h)};
        }
        return r;
    }

    double p_;
    double q_;
    double rate_; // no pole is faster
    std::array<double, terms> impulse_{};
    std::array<double, terms> step_{};
    std::array<double, terms> ramp_{};
};

} // namespace

InputChanges changesOf(std::span<const double> times, std::span<const double> input, double before, bool smooth) {
    InputChanges changes;
    double reached = before;
    double slope = 0;
    for (std::size_t i = 0; i < times.size(); ++i) {
        const bool ramps = smooth && i + 1 < times.size() && times[i + 1] > times[i];
        const double newSlope = ramps ? (input[i + 1] - input[i]) / (times[i + 1] - times[i]) : 0;
        if (input[i] != reached || newSlope != slope) {
            changes.push_back({times[i], input[i] - reached, newSlope - slope});
        }
        reached = input[ramps ? i + 1 : i];
        slope = newSlope;
    }
    return changes;
}

StateHistory respond(const Dynamics& dynamics, const InputChanges& input, double delay, std::span<const double> times) {
    const auto [p, q, b] = dynamics;
    const UnitResponseSeries series(dynamics);
    StateHistory motion{std::vector<double>(times.size()), std::vector<double>(times.size())};
    UnitResponses row;
    UnitResponses part;
    double x = 0;
    double v = 0;
    double drive = 0; // b·u
    double slope = 0;
    auto change = input.begin();
    for (std::size_t i = 0; i < times.size(); ++i) {
        if (change != input.begin()) {
            const double h = times[i] - times[i - 1];
            series.moveTo(row, h);
            const double force = drive - q * x;
            x += v * row.impulse + slope * row.ramp + force * row.step;
            v = v * (1 - p * row.impulse - q * row.step) + slope * row.step + force * row.impulse;
            drive += slope * h;
        }
        for (; change != input.end() && change->time + delay <= times[i]; ++change) {
            const double since = times[i] - (change->time + delay);
            series.moveTo(part, since);
            x += b * (change->step * part.step + change->slope * part.ramp);
            v += b * (change->step * part.impulse + change->slope * part.step);
            drive += b * (change->step + change->slope * since);
            slope += b * change->slope;
        }
        // What has died away would become subnormal, and then cost a hundred times as much at each row.
        constexpr double negligible = 1e-150;
        if (std::abs(v) < negligible && std::abs(drive - q * x) < negligible) {
            v = 0;
        }
        motion.position[i] = x;
        motion.velocity[i] = v;
    }
    return motion;
}

} // namespace leadlag
