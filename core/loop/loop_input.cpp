#include "core/loop/loop_input.hpp"

#include "core/signals/shapes.hpp"

#include <utility>

namespace leadlag {
namespace {

class ShiftedSignal final : public Signal {
public:
    ShiftedSignal(double offset, std::shared_ptr<const Signal> signal) : offset_(offset), signal_(std::move(signal)) {}

    [[nodiscard]] double at(Wide t) const override { return signal_->at(t) + offset_; }
    [[nodiscard]] std::int64_t indexAt(Wide t) const override { return signal_->indexAt(t); }
    [[nodiscard]] Piece piece(std::int64_t index) const override {
        Piece shifted = signal_->piece(index);
        shifted.atOrigin.derivatives[0] += offset_;
        return shifted;
    }

private:
    double offset_;
    std::shared_ptr<const Signal> signal_;
};

} // namespace

std::shared_ptr<const Signal> shiftedBy(double offset, std::shared_ptr<const Signal> signal) {
    return offset == 0 ? std::move(signal) : std::make_shared<ShiftedSignal>(offset, std::move(signal));
}

std::shared_ptr<const Signal> enteredSignal(const Experiment& experiment, double end, Cancellation cancellation) {
    const Input& input = experiment.input;
    if (const double resting = experiment.plant.restingInput(); input.beginning() > 0) {
        return shiftedBy(resting, makeStepAt(input.beginning(), input.values.at(0) - resting));
    }
    return makeSignal(input, 0, end, cancellation);
}

std::optional<double> stepSizeOf(const Experiment& experiment) {
    const Input& input = experiment.input;
    const std::optional<double> level = input.isStep() ? input.values.at(0) : input.stepHeight();
    return level ? std::optional(*level - experiment.plant.restingInput()) : std::nullopt;
}

} // namespace leadlag
