#include "core/discretisation/two_stage.hpp"
#include "core/export/code/filter_program.hpp"
#include "core/export/code/runtime.hpp"
#include "core/export/code/step_parts.hpp"
#include "core/export/text_template.hpp"

#include <algorithm>

namespace leadlag {
namespace {

constexpr auto variableStepTemplate = R"(
    @refused = true
    if !finite(dt + x) || dt < shortest_dt
        return {output}
    end
    if dt != @weighed_dt && !@weigh(dt)
        return {output}
    end

    pin rise = x - @x
    {interpolation}
    {increments}
    pin y = @y + dy
    pin u = {uBefore} + du
    if !finite(y + u)
        return {output}
    end

    // What rounding takes from a sum is kept, and given back on the next step.
    pin y_moved = y - @y
    pin u_moved = u - {uBefore}
    @y_carry = dy - y_moved
    @u_carry = du - u_moved
    @x = x
    @rise = rise
    @dt = dt
    @end_slope = slope + bend
    @y = y
    @u = u
    @refused = false

    {flushToZero}
    return {output})";

constexpr auto linearInterpolationTemplate = R"(
    let bend = 0.0
    let slope = rise)";

constexpr auto quadraticInterpolationTemplate = R"(
    var bend = rise - @rise
    if dt != @dt && @dt > 0.0
        bend = (rise - @rise * (dt / @dt)) * (2.0 * dt / (dt + @dt))
    end
    let slope = rise - 0.5 * bend)";

constexpr auto plainIncrementsTemplate = R"(
    pin pull = @steady * @x - @leak * @y
    pin dy = @y_per_u * @u + @y_per_pull * pull + @y_per_slope * slope + @y_per_bend * bend + @y_carry
    pin du = @u_per_u * @u + @u_per_pull * pull + @u_per_slope * slope + @u_per_bend * bend + @u_carry)";

// What LimitedFilter gives up at a limit, in terms of y and u: the `pull`, the `rate` that y takes for u, and the
// `u_before` that u starts from. The parabola's feed goes in either direction: across a jump in x it swings both ways,
// and to drop only the outward swing would throw the output off its limit.
constexpr auto antiWindupIncrementsTemplate = R"(
    pin gap = @steady * @x - @leak * @y
    // At a limit, what would push further into it is dropped.
    var pull = gap
    if @side * @y_per_pull * pull > 0.0
        pull = 0.0
    end
    {declareUBefore}
    {declareRate}
    // Nor does the input's course between the samples feed the poles there.
    let y_unfed = @side * @side * (@y_fed_slope * slope + @y_fed_bend * bend)
    let u_unfed = @side * @side * (@u_fed_slope * slope + @u_fed_bend * bend)
    pin dy = @y_per_u * rate + @y_per_pull * pull + @y_per_slope * slope + @y_per_bend * bend - y_unfed + @y_carry
    pin du = @u_per_u * u_before + @u_per_pull * pull + @u_per_slope * slope + @u_per_bend * bend - u_unfed + @u_carry
)";

constexpr auto droppedAtLimitTemplate = R"(
    var {name} = {value}
    if @side * {name} > 0.0
        {name} = 0.0
    end)";

std::string antiWindupIncrements(const WindupSigns& signs) {
    const auto declaration = [](std::string_view name, std::string_view value, bool droppedAtLimit) {
        return fillTemplate(droppedAtLimit ? droppedAtLimitTemplate : "let {name} = {value}", "name"_a = name,
                            "value"_a = value);
    };
    return fillTemplate(antiWindupIncrementsTemplate,
                        "declareUBefore"_a = declaration("u_before", "@u", WindupSigns::any(signs.stop)),
                        "declareRate"_a = declaration("rate", "u_before", WindupSigns::any(signs.rate)));
}

/// Those statements again in double, at one period and from rest. The names are theirs.
class LimitedRuntimeFilter {
public:
    LimitedRuntimeFilter(const System& system, const Sampling& sampling, const Limits& limits)
        : hold_(limits.antiWindup ? windupRulesOf(discretiseChain(system, {sampling.dt}))[0].hold : Hold::none),
          feed_(twoStageStep({{.s0 = system.num.s0}, system.den}, sampling.dt)),
          weights_(twoStageStep(system, sampling.dt)), limits_(limits), linear_(sampling.method == Method::linear) {}

    double operator()(double x) {
        const double rise = x - x_;
        const double bend = linear_ ? 0 : rise - rise_;
        const double slope = rise - bend / 2;

        const bool antiWindup = hold_ != Hold::none;
        const double gap = weights_.gain * x_ - weights_.leak * y_;
        const double pull = antiWindup && side_ * weights_.y.pull * gap > 0 ? 0 : gap;
        const double uBefore = hold_ == Hold::stop && side_ * u_ > 0 ? 0 : u_;
        const double rate = hold_ == Hold::rate && side_ * uBefore > 0 ? 0 : uBefore;
        const double unfed = antiWindup && side_ != 0 ? 1 : 0;
        const auto forcedChange = [&](const TwoStageStep::Row& weight, const TwoStageStep::Row& feed) {
            return weight.pull * pull + (weight.V - unfed * feed.V) * slope + (weight.W - unfed * feed.W) * bend;
        };

        x_ = x;
        rise_ = rise;
        y_ = y_ + weights_.y.u * rate + forcedChange(weights_.y, feed_.y);
        u_ = uBefore + weights_.u.u * uBefore + forcedChange(weights_.u, feed_.u);
        side_ = (y_ > limits_.high ? 1 : 0) - (y_ < limits_.low ? 1 : 0);
        return std::clamp(y_, limits_.low, limits_.high);
    }

private:
    Hold hold_;
    TwoStageStep feed_; ///< the weights of the same poles with no zeros
    TwoStageStep weights_;
    Limits limits_;
    bool linear_;

    double x_ = 0;
    double rise_ = 0;
    double y_ = 0;
    double u_ = 0;
    double side_ = 0;
};

} // namespace

std::string variableStepStatements(const ExportRequest& request, const WindupSigns& signs) {
    const bool antiWindup = WindupSigns::any(signs.pull);
    const bool linear = request.sampling.method == Method::linear;
    const std::string interpolation =
        fillTemplate(linear ? linearInterpolationTemplate : quadraticInterpolationTemplate);
    const std::string increments = antiWindup ? antiWindupIncrements(signs) : fillTemplate(plainIncrementsTemplate);
    return fillTemplate(
        variableStepTemplate, "output"_a = withRestingDrive(request, request.limits ? "@limited(@y)" : "@y"),
        "interpolation"_a = interpolation, "increments"_a = increments, "uBefore"_a = antiWindup ? "u_before" : "@u",
        "flushToZero"_a = flushToZeroStatements("u", "@steady * x == 0.0"));
}

std::function<double(double)> limitedRuntimeStep(const System& system, const Sampling& sampling, const Limits& limits) {
    return LimitedRuntimeFilter(system, sampling, limits);
}

} // namespace leadlag
