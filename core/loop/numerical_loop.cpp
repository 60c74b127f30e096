#include "core/loop/numerical_loop.hpp"

#include "core/loop/loop_poles.hpp"
#include "core/system/character.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

/// Of a polynomial's last terms, against the signal's peak. What is left out is smaller still, but adds up.
constexpr double fitTolerance = 2e-8;
constexpr std::size_t mostSolverSteps = 500'000;
constexpr std::size_t mostTablesKept = 200;
constexpr double largestFollowed = 1e200;

/// Times this close are one: echoes of different jumps, or a length that differs by the rounding of its ends.
double timeSlack(double t) {
    return 64 * epsilon * t;
}

/// Each trip round a loop with a lag smooths a jump by one derivative. Without a lag it only shrinks.
int echoesThatMatter(const Loop& loop) {
    constexpr int untilSmooth = 7;
    const bool passesJumps = directGain(loop.controller) * directGain(loop.plant) != 0;
    return loop.deadTime() == 0 ? 0 : (passesJumps ? static_cast<int>(mostSolverSteps) : untilSmooth);
}

double peakOf(const NodeValues& values, double soFar) {
    for (const double value : values) {
        soFar = std::max(soFar, std::abs(value));
    }
    return soFar;
}

} // namespace

NumericalLoop::NumericalLoop(const Loop& loop, LoopInput input, double duration)
    : input_(std::move(input)), controller_(loop.controller, {.terms = nodeCount}),
      plant_(loop.plant, {.terms = nodeCount}), delay_(loop.deadTime()),
      outputDelay_(input_.isLoad ? loop.plant.delay() : delay_), echoes_(echoesThatMatter(loop)),
      piecesSeen_(input_.signal->indexAt(0)) {
    if (const std::optional<Model> added = loop.pid && !input_.isLoad ? feedforwardOf(*loop.pid) : std::nullopt) {
        feedforward_.emplace(*added, LocalInput{.terms = nodeCount});
    }
    const double gain = std::abs(closedLoopAt(loop, input_.isLoad, std::complex(1.0, 1.0) / duration));
    const double highestUsual = input_.isLoad ? infinity : 1; // a loop follows its set point
    usualGain_ = std::isfinite(gain) ? std::min(gain, highestUsual) : 0;
    // Steps that halve and double the dead time end on its echoes, and share their tables.
    const double unit = delay_ > 0 ? delay_ : duration;
    constexpr int halvingsOfRun = 3;
    longest_ = std::ldexp(unit, std::ilogb(duration) - std::ilogb(unit) - halvingsOfRun);
    constexpr double shortestFirstStep = 0x1p-10; // of the longest
    length_ = std::clamp(unit, shortestFirstStep * longest_, longest_);
    addBreak(delay_, echoes_ - 1);
}

void NumericalLoop::addBreak(double t, int echoes) {
    if (echoes >= 0) {
        breaks_[t] = std::max(breaks_[t], echoes);
    }
}

double NumericalLoop::pastZ(double t) const {
    if (t < 0 || history_.empty()) {
        return 0;
    }
    const auto after = static_cast<std::size_t>(std::ranges::upper_bound(ends_, t) - ends_.begin());
    const std::size_t i = std::min(after, history_.size()) - 1;
    return history_[i].at((t - ends_[i]) / (ends_[i + 1] - ends_[i]));
}

NodeValues NumericalLoop::errorFromOwnStep(const NodeValues& z, double length) const {
    const StepPolynomial curve(z);
    NodeValues e{};
    for (std::size_t j = 0; j < nodeCount; ++j) {
        const double place = nodePlaces()[j] - delay_ / length;
        e[j] = place > 0 || delay_ == 0 ? -curve.at(place) : 0;
    }
    return e;
}

const NumericalLoop::Tables& NumericalLoop::tablesFor(double length) {
    const double slack = std::min(timeSlack(ends_.back() + length), length * fitTolerance);
    if (const auto known = tables_.lower_bound(length - slack);
        known != tables_.end() && known->first <= length + slack) {
        return known->second;
    }
    if (tables_.size() == mostTablesKept) {
        tables_.clear();
    }
    Tables tables{{controller_, length}, {plant_, length}};
    if (feedforward_) {
        tables.feedforward.emplace(*feedforward_, length);
    }
    for (std::size_t k = 0; k < nodeCount && length > delay_ + slack; ++k) {
        NodeValues unit{};
        unit[k] = 1;
        const StepPolynomial u(tables.controller.outputs({}, StepPolynomial(errorFromOwnStep(unit, length))));
        tables.feedback[k] = tables.plant.outputs({}, u);
    }
    return tables_.emplace(length, std::move(tables)).first->second;
}

NumericalLoop::Signals NumericalLoop::solveStep(const Tables& tables, double length, Peaks& peaks) const {
    const double start = ends_.back();
    const bool feedsItself = tables.feedback != decltype(tables.feedback){};
    // The end nodes are read from just inside the step, so that a jump there belongs to the neighbour.
    const double inset = std::min(2 * timeSlack(start + length), length / 64);
    NodeValues x{};
    NodeValues e{};
    for (std::size_t j = 0; j < nodeCount; ++j) {
        const double t = start + std::clamp(nodePlaces()[j] * length, inset, length - inset);
        x[j] = input_.signal->at(t);
        const bool inOwnStep = feedsItself && (nodePlaces()[j] - delay_ / length > 0 || delay_ == 0);
        e[j] = (input_.isLoad ? 0 : x[j]) - (inOwnStep ? 0 : pastZ(t - delay_));
    }
    NodeValues added = input_.isLoad ? x : NodeValues{};
    if (tables.feedforward) {
        added = tables.feedforward->outputs(feedforwardState_, StepPolynomial(x));
    }
    NodeValues drive{};
    const auto respond = [&] {
        drive = tables.controller.outputs(controllerState_, StepPolynomial(e));
        std::ranges::transform(drive, added, drive.begin(), std::plus());
        return tables.plant.outputs(plantState_, StepPolynomial(drive));
    };
    NodeValues z = respond();
    if (feedsItself) {
        const NodeValues own = errorFromOwnStep(fixedPointOf(tables.feedback, z), length);
        std::ranges::transform(e, own, e.begin(), std::plus());
        z = respond();
    }
    peaks = {peakOf(x, peaks.x), peakOf(added, peakOf(drive, peaks.plantInput)), peakOf(z, peaks.z)};
    return {x, StepPolynomial(e), StepPolynomial(drive), z};
}

/// A step spans only a few of the input's pieces, or its nodes might straddle a narrow spike.
double NumericalLoop::longestStepForInput() {
    constexpr int mostPieces = 4;
    const std::int64_t last = input_.signal->indexAt(ends_.back()) + mostPieces;
    Piece piece = input_.signal->piece(piecesSeen_);
    for (; piecesSeen_ < last && piece.end < infinity; ++piecesSeen_) {
        const Piece next = input_.signal->piece(piecesSeen_ + 1);
        const LocalInput before = piece.about(piece.end);
        const LocalInput after = next.about(piece.end);
        const Wide mismatch =
            wide::abs(after.value() - before.value()) + wide::abs(after.slope() - before.slope()) * length_;
        if (mismatch > fitTolerance * std::max<Wide>(peaks_.x, wide::abs(before.value()))) {
            addBreak(narrow(piece.end), echoes_);
        }
        piece = next;
    }
    return narrow(piece.end) - ends_.back();
}

void NumericalLoop::step() {
    const double start = ends_.back();
    const double longestForInput = longestStepForInput();
    while (!breaks_.empty() && breaks_.begin()->first <= start + timeSlack(start)) {
        const auto [t, echoes] = *breaks_.begin();
        breaks_.erase(breaks_.begin());
        addBreak(t + delay_, echoes - 1);
    }
    const double toBreak = breaks_.empty() ? infinity : breaks_.begin()->first - start;
    constexpr double clearOfSlack = 1e3;
    const double shortest = std::max(clearOfSlack * timeSlack(start), longest_ * epsilon);
    while (length_ > longestForInput && length_ > shortest) {
        length_ /= 2;
    }
    for (;;) {
        const double length = toBreak <= length_ + timeSlack(start + length_) ? toBreak : length_;
        const Tables& tables = tablesFor(length);
        Peaks peaks = peaks_;
        const Signals found = solveStep(tables, length, peaks);
        const StepPolynomial z(found.z);
        const double zScale = std::max(peaks.z, usualGain_ * peaks.x);
        const auto misfit = [](double tail, double scale) { return tail == 0 ? 0 : tail / (fitTolerance * scale); };
        const double worst = misfit(found.e.tail(), std::max(zScale, input_.isLoad ? 0 : peaks.x)) +
                             misfit(found.plantInput.tail(), peaks.plantInput) + misfit(z.tail(), zScale);
        if (worst <= 1 || length <= shortest) {
            controllerState_ = tables.controller.stateAfter(controllerState_, found.e);
            plantState_ = tables.plant.stateAfter(plantState_, found.plantInput);
            if (tables.feedforward) {
                feedforwardState_ = tables.feedforward->stateAfter(feedforwardState_, StepPolynomial(found.x));
            }
            peaks_ = peaks;
            ends_.push_back(length == toBreak ? breaks_.begin()->first : start + length);
            history_.push_back(z);
            overflowed_ = !(peaks.z < largestFollowed && std::isfinite(worst));
            constexpr double costOfDoubling = 1U << (nodeCount - 2);
            length_ = worst * costOfDoubling < 1 ? std::min(2 * length_, longest_) : length_;
            return;
        }
        const double fitting = std::isfinite(worst) ? length * std::pow(worst, -1.0 / (nodeCount - 2)) : length / 4;
        while (length_ > fitting) {
            length_ /= 2;
        }
    }
}

double NumericalLoop::at(double t, Cancellation cancellation) {
    t -= outputDelay_;
    t += timeSlack(std::abs(t) + outputDelay_); // at a jump, the value after it
    while (ends_.back() <= t && !overflowed_ && !gaveUpAt()) {
        cancellation.check();
        step();
    }
    return t <= ends_.back() ? pastZ(t) : notANumber;
}

std::optional<double> NumericalLoop::gaveUpAt() const {
    return history_.size() < mostSolverSteps ? std::nullopt : std::optional(ends_.back() + outputDelay_);
}

} // namespace leadlag
