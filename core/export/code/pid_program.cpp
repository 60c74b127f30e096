#include "core/export/code/pid_program.hpp"

#include "core/discretisation/pid_controller.hpp"
#include "core/export/pid_export.hpp"
#include "core/export/text_template.hpp"

#include <algorithm>
#include <limits>

// What no call can change is decided here and not in the code: the weights, the method, and how windup is tracked.

namespace leadlag {
namespace {

constexpr auto pidLimitedTemplate = R"(
    if drive > @high
        return @high
    end
    if drive < @low
        return @low
    end
    return drive)";

// The sum is the one that gave the last drive, to the bit, so that setting the same gains again changes nothing.
constexpr auto pidKeepDriveTemplate = R"(
    let wanted = @integral + @error_gain * (@set_point - @measured) + @derivative
    if @limited(wanted) != @drive
        @integral = @integral + (@drive - wanted)
    end)";

constexpr auto pidSetGainsTemplate = R"(
    if !finite(kp + ki + kd)
        return
    end
    @kp = kp
    @ki = ki
    @kd = kd
    @ki_dt = ki * dt
    @error_gain = kp{presentShare}
    @reset_rate = 1.0
    if kp * ki >= 0.0 && kp * @ki_dt < kp * kp
        @reset_rate = @ki_dt / @error_gain
    end
    {noteDerivative}
    @keep_drive())";

constexpr auto pidSetLimitsTemplate = R"(
    if !(low <= high)
        return
    end
    @low = low
    @high = high
    @drive = @limited(@drive)
    if @ki != 0.0
        @keep_drive()
    end)";

constexpr auto pidInitTemplate = R"(
    @low = first_low
    @high = first_high
    @set_point = @measured = resting_output
    {restingDrive}
    @pending = @derivative = {excess}0.0
    @manual = false
    @set_gains(first_kp, first_ki, first_kd))";

// The derivative runs on in manual, or the drive would jump by it where the measurement is still moving.
constexpr auto pidTrackTemplate = R"(
    if finite(drive)
        @drive = @limited(drive)
    end
    @derivative = {derivative}
    if !@manual || !finite(@derivative)
        @derivative = 0.0
    end
    @manual = finite(set_point - measured)
    if @manual
        @set_point = set_point
        @measured = measured
    end
    @pending = {excess}0.0
    @integral = @drive - @error_gain * (@set_point - @measured) - @derivative)";

constexpr auto pidControlTemplate = R"(
    let error = set_point - measured
    {declareIntegral}
    let p_and_i = integral + @error_gain * error
    {addDerivative}
    if !finite(wanted)
        return @drive
    end
    @drive = @limited(wanted)
    {integrate}
    @integral = integral
    @derivative = derivative
    @set_point = set_point
    @measured = measured
    @manual = false
    return @drive)";

// The integral holds what the weight b takes from the proportional term, and so equals the drive at rest.
constexpr auto pidWeighedIntegralTemplate = R"(
    let integral = @integral + @pending + (b - 1.0) * @kp * (set_point - @set_point))";

// The same, in fewer cycles.
constexpr auto piWeighedIntegralTemplate = R"(
    var integral = @integral + @pending
    if set_point != @set_point
        integral = integral + (b - 1.0) * @kp * (set_point - @set_point)
    end)";

constexpr auto pidDerivativeTemplate = R"(
    let derivative = {derivative}
    let wanted = p_and_i + derivative)";

// A controller that is exported with no derivative does not pay for one until it is given one.
constexpr auto pidOptionalDerivativeTemplate = R"(
    var derivative = @derivative
    var wanted = p_and_i
    if @has_derivative
        derivative = {derivative}
        wanted = p_and_i + derivative
    end)";

constexpr auto pidIntegrateTemplate = R"(
    @pending = @ki_dt * error)";

constexpr auto pidBackCalculationTemplate = R"(
    if @drive != wanted && {notOnlyByDerivative}
        // Back-calculation: at a limit the integral follows the drive, and not the error.
        {followDrive}
    else
        @pending = @ki_dt * error
        {clearExcess}
    end)";

constexpr auto pidFollowDriveTemplate = R"(
    @pending = @reset_rate * (@drive - integral))";

constexpr auto pidFollowDriveFasterTemplate = R"(
    let excess = p_and_i - @drive
    var trusted = excess
    if derivative * excess < 0.0
        trusted = wanted - @drive
    end
    // An excess that has just doubled may be one wild reading.
    if excess * (2.0 * @excess - excess) <= 0.0
        trusted = 0.0
    end
    @pending = @reset_rate * (@drive - integral - (tracking - 1.0) * trusted)
    @excess = excess)";

void refuseOptionsOfFilters(const ExportRequest& request) {
    if (request.runtime) {
        throw Error("The PID form already takes new gains while it runs, at one period. Leave out the option to "
                    "retune, or choose the increment form.");
    }
    if (request.holdLastGood) {
        throw Error("The PID form already holds its drive when a value is not finite. Leave out the option to hold the "
                    "last good sample.");
    }
    if (request.selfTest) {
        throw Error("The PID form has no self-test. Leave that out, or choose the increment form.");
    }
}

class PidWriter {
public:
    explicit PidWriter(const ExportRequest& request)
        : pid_(pidToExport(request)), weights_(pidWeightsOf(pid_, request.sampling)),
          limits_(request.limits.value_or(Limits{})), resting_(request.operatingPoint), single_(request.single) {}

    [[nodiscard]] std::vector<Program::Constant> constants() const {
        const double largest = single_ ? std::numeric_limits<float>::max() : std::numeric_limits<double>::max();
        const auto constant = [](const char* name, double value, const char* comment) {
            return Program::Constant{.name = name, .values = {value}, .comment = comment};
        };
        const auto inPlace = [](const char* name, double value) {
            return Program::Constant{.name = name, .values = {value}, .inPlace = true};
        };
        const char* ofWeights = "set-point weight";
        const char* ofFilter = "the derivative's filter";
        return {constant("first_kp", pid_.kp, ""),
                constant("first_ki", pid_.ki, ""),
                constant("first_kd", pid_.kd, ""),
                constant("dt", weights_.period, ""),
                constant("b", pid_.b, ofWeights),
                constant("c", pid_.c, ofWeights),
                constant("d_decay", weights_.derivativeDecay, ofFilter),
                constant("d_scale", weights_.derivativeScale, ofFilter),
                constant("tracking", weights_.trackingSpeed, "Ti over the tracking time at a limit"),
                inPlace("first_low", std::max(limits_.low, -largest)),
                inPlace("first_high", std::min(limits_.high, largest)),
                inPlace("resting_drive", resting_.drive),
                inPlace("resting_output", resting_.output)};
    }

    [[nodiscard]] std::vector<Program::State> states() const {
        std::vector<Program::State> states;
        const auto add = [&states](const char* group, std::initializer_list<Program::State> members) {
            for (const Program::State& member : members) {
                states.push_back(member);
                states.back().group = group;
            }
        };
        add("to change these, call the functions below", {{"kp", "the proportional gain"},
                                                          {"ki", "the integral gain"},
                                                          {"kd", "the derivative gain"},
                                                          {"low", "the lowest drive"},
                                                          {"high", "the highest drive"}});
        add("found from the gains", {{"ki_dt", "ki times the period"},
                                     {"error_gain", "kp, and what the integral takes of an error at once"},
                                     {"reset_rate", "about dt/Ti: how fast the integral follows a limit"}});
        add("the two terms, and what the integral gains next",
            {{"integral", "the integral term, which is the drive at rest"},
             {"derivative", "the derivative term"},
             {"pending", "what the integral gains before the next sample"}});
        const char* last = "at the last sample";
        add(last,
            {{"drive", "the last drive"}, {"set_point", "the last set point"}, {"measured", "the last measurement"}});
        if (tracksFaster()) {
            add(last, {{"excess", "how far the last drive was beyond its limit"}});
        }
        states.push_back({.name = "manual", .comment = "whether the last call was track", .type = Program::Type::flag});
        if (pid_.kd == 0) {
            states.push_back(
                {.name = "has_derivative", .comment = "whether the derivative is in use", .type = Program::Type::flag});
        }
        return states;
    }

    [[nodiscard]] std::vector<Program::Function> functions() const {
        using Role = Program::Function::Role;
        return {
            {.name = "limited",
             .comment = "Keeps a drive within the limits.",
             .parameters = {"drive"},
             .result = Program::Type::real,
             .body = pidLimitedTemplate,
             .role = Role::internal},
            {.name = "keep_drive",
             .comment = "Lets the integral take up whatever a new setting would add to the drive.",
             .body = pidKeepDriveTemplate,
             .role = Role::internal},
            {.name = "set_gains",
             .comment = "Takes new gains with no bump: ki is kp/Ti and kd is kp*Td. Ignores any that are not finite.",
             .parameters = {"kp", "ki", "kd"},
             .body = setGains()},
            {.name = "set_limits",
             .comment = "Takes new limits, and moves the drive only if it is beyond them. Ignores a low above high.",
             .parameters = {"low", "high"},
             .body = pidSetLimitsTemplate},
            {.name = "init",
             .comment = "Call this once, and then track. It sets the exported gains and limits.",
             .body = init()},
            {.name = "track",
             .comment = "Call this with the present drive before the first control, and every period in manual.",
             .parameters = {"drive", "set_point", "measured"},
             .body = fillTemplate(pidTrackTemplate, "derivative"_a = nextDerivative(), "excess"_a = alsoExcess())},
            {.name = "control",
             .comment = "Call this every period in automatic. It returns the drive, which a NaN leaves as it was.",
             .parameters = {"set_point", "measured"},
             .result = Program::Type::real,
             .body = control()}};
    }

private:
    [[nodiscard]] bool tracksFaster() const { return limits_.antiWindup && weights_.trackingSpeed > 1; }
    [[nodiscard]] std::string alsoExcess() const { return tracksFaster() ? "@excess = " : ""; }

    [[nodiscard]] std::string nextDerivative() const {
        const char* change =
            pid_.c == 0 ? "@measured - measured" : "c * (set_point - @set_point) - (measured - @measured)";
        return fmt::format("d_decay * @derivative + @kd * d_scale * ({})", change);
    }

    [[nodiscard]] std::string setGains() const {
        const char* share = weights_.presentShare == 1 ? " + @ki_dt" : " + 0.5 * @ki_dt";
        return fillTemplate(pidSetGainsTemplate, "presentShare"_a = weights_.presentShare == 0 ? "" : share,
                            "noteDerivative"_a =
                                pid_.kd == 0 ? "@has_derivative = kd != 0.0 || @derivative != 0.0" : "");
    }

    [[nodiscard]] std::string init() const {
        const bool within = limits_.low <= resting_.drive && resting_.drive <= limits_.high;
        return fillTemplate(pidInitTemplate, "excess"_a = alsoExcess(),
                            "restingDrive"_a = within ? "@drive = @integral = resting_drive"
                                                      : "@integral = resting_drive\n@drive = @limited(@integral)");
    }

    [[nodiscard]] std::string integrate() const {
        if (!limits_.antiWindup) {
            return fillTemplate(pidIntegrateTemplate);
        }
        return fillTemplate(pidBackCalculationTemplate,
                            "notOnlyByDerivative"_a = pid_.kd == 0 ? "(!@has_derivative || @limited(p_and_i) == @drive)"
                                                                   : "@limited(p_and_i) == @drive",
                            "followDrive"_a =
                                fillTemplate(tracksFaster() ? pidFollowDriveFasterTemplate : pidFollowDriveTemplate),
                            "clearExcess"_a = tracksFaster() ? "@excess = 0.0" : "");
    }

    [[nodiscard]] std::string control() const {
        const char* weighed = pid_.kd == 0 ? piWeighedIntegralTemplate : pidWeighedIntegralTemplate;
        const char* derivative = pid_.kd == 0 ? pidOptionalDerivativeTemplate : pidDerivativeTemplate;
        return fillTemplate(pidControlTemplate,
                            "declareIntegral"_a =
                                pid_.b == 1 ? "let integral = @integral + @pending" : fillTemplate(weighed),
                            "addDerivative"_a = fillTemplate(derivative, "derivative"_a = nextDerivative()),
                            "integrate"_a = integrate());
    }

    Pid pid_;
    PidWeights weights_;
    Limits limits_;
    OperatingPoint resting_;
    bool single_;
};

} // namespace

Program pidProgram(const ExportRequest& request) {
    const PidWriter writer(request);
    refuseOptionsOfFilters(request);
    Program program{.brief = true,
                    .isController = true,
                    .constants = writer.constants(),
                    .states = writer.states(),
                    .functions = writer.functions()};
    program.dropUnused();
    return program;
}

} // namespace leadlag
