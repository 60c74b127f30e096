#include "core/teaching/live_text.hpp"

#include "core/analysis/precision.hpp"
#include "core/discretisation/methods.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/form_reading.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace leadlag {
namespace {

struct Query {
    const Scenario& scenario;
    ViewContext& context;
    Method method;
    Arithmetic arithmetic;

    [[nodiscard]] System section() const { return sectionIn(scenario.model()); }
    [[nodiscard]] Recurrence recurrence() const { return discretise(section(), withMethod(scenario.sampling, method)); }

    [[nodiscard]] double error(double Run::*measure) const {
        std::vector<Method> shown = scenario.shownMethods();
        if (std::ranges::count(shown, method) == 0) {
            shown.push_back(method);
        }
        const std::vector<Run>& runs = context.simulation(scenario, shown).runs;
        const Run& run = *std::ranges::find(runs, method, &Run::method);
        if (!run.refusal.empty()) {
            throw Error(run.refusal);
        }
        return run.*measure;
    }

    [[nodiscard]] Resonance resonance() const {
        return resonanceOf(section().den).value_or(Resonance{notANumber, notANumber});
    }
};

struct Quantity {
    std::string_view name;
    double (*value)(const Query&);
    int digits = 5;
    /// For what is better said in words, or with a unit.
    std::string (*text)(const Query&, double value) = nullptr;
};

template <std::size_t Index>
double cOf(const Query& q) {
    return std::get<Index>(q.recurrence().c);
}

double noNumber(const Query& /*query*/) {
    return notANumber;
}

constexpr std::array quantities{
    Quantity{"dt", [](const Query& q) { return q.scenario.sampling.dt; }, 4,
             [](const Query&, double dt) { return secondsText(dt); }},
    Quantity{"blend", [](const Query& q) { return q.scenario.sampling.blend; }, 3},
    Quantity{"c1", cOf<0>},
    Quantity{"c2", cOf<1>},
    Quantity{"c3", cOf<2>},
    Quantity{"c4", cOf<3>},
    Quantity{"c5", cOf<4>},
    Quantity{"A", [](const Query& q) { return q.recurrence().A; }, 3},
    Quantity{"L3", [](const Query& q) { return q.recurrence().L3; }},
    Quantity{"L4", [](const Query& q) { return q.recurrence().L4; }},
    Quantity{"D", cOf<4>},
    Quantity{"gamma", [](const Query& q) { return q.recurrence().gamma(); }},
    Quantity{"delta", cOf<1>},
    Quantity{"zeta", [](const Query& q) { return q.resonance().zeta; }, 3},
    Quantity{"omega_dt", [](const Query& q) { return q.resonance().omega * q.scenario.sampling.dt; }, 3},
    Quantity{"kick", [](const Query& q) { return q.section().num.s2 / q.section().den.s2; }, 3},
    Quantity{"peak_error", [](const Query& q) { return q.error(&Run::peakError); }, 2},
    Quantity{"rms_error", [](const Query& q) { return q.error(&Run::rmsError); }, 2},
    Quantity{"precision",
             [](const Query& q) { return PrecisionTrial(q.scenario, q.context.cancellation).run(q.arithmetic).error; },
             2, [](const Query&, double error) { return percentText(roundToDigits(error, 2)); }},
    Quantity{"character", noNumber, 0, [](const Query& q, double) { return characterOf(q.scenario.model()); }},
    Quantity{"roots", noNumber, 0, [](const Query& q, double) { return rootsText(q.scenario.model().poles(), 3); }},
};

struct NamedArithmetic {
    std::string_view name;
    Arithmetic arithmetic;
};

constexpr std::array arithmetics{NamedArithmetic{"float-direct", Arithmetic::floatDirect},
                                 NamedArithmetic{"float-increment", Arithmetic::floatIncrement},
                                 NamedArithmetic{"q31", Arithmetic::q31}, NamedArithmetic{"q15", Arithmetic::q15}};

std::pair<const Quantity*, Query> parseQuery(std::string_view name, const Scenario& scenario, ViewContext& context) {
    const std::size_t colon = name.find(':');
    const Quantity& quantity = findNamed(quantities, name.substr(0, colon), "quantity");
    const std::string_view argument = colon == std::string_view::npos ? "" : name.substr(colon + 1);
    Query query{scenario, context, scenario.sampling.method, Arithmetic::floatDirect};
    if (quantity.name == "precision") {
        query.arithmetic = findNamed(arithmetics, argument, "arithmetic").arithmetic;
    } else if (colon != std::string_view::npos) {
        query.method = methodNamed(argument);
    }
    return {&quantity, query};
}

template <typename Replace>
std::string withBracesReplaced(std::string_view text, Replace replace) {
    std::string result;
    for (std::size_t open = text.find('{'); open != std::string_view::npos; open = text.find('{')) {
        const std::size_t close = text.find('}', open);
        if (close == std::string_view::npos) {
            throw Error("A { is never closed in " + inQuotes(text.substr(open)) + ".");
        }
        result.append(text.substr(0, open)).append(replace(text.substr(open + 1, close - open - 1)));
        text.remove_prefix(close + 1);
    }
    return result.append(text);
}

} // namespace

double quantityOf(std::string_view name, const Scenario& scenario, ViewContext& context) {
    const auto parsed = parseQuery(name, scenario, context);
    return parsed.first->value(parsed.second);
}

std::string liveText(std::string_view text, const Scenario& scenario, ViewContext& context) {
    return withBracesReplaced(text, [&](std::string_view name) -> std::string {
        try {
            const auto parsed = parseQuery(name, scenario, context);
            const double value = parsed.first->value(parsed.second);
            return parsed.first->text != nullptr ? parsed.first->text(parsed.second, value)
                                                 : shortText(value, parsed.first->digits);
        } catch (const Error&) { // the window shows the reason beside the plot
            return "n/a";
        }
    });
}

void checkLiveText(std::string_view text) {
    ViewContext context;
    const Scenario any;
    withBracesReplaced(text, [&](std::string_view name) { return parseQuery(name, any, context).first->name; });
}

} // namespace leadlag
