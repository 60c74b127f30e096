#include "core/system/entry.hpp"

#include "core/numerics/number_text.hpp"
#include "core/numerics/wide.hpp"
#include "core/system/inherited_filter.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

bool allFinite(const std::vector<double>& values) {
    return std::ranges::all_of(values, [](double value) { return std::isfinite(value); });
}

Values readValues(const SystemForm& form, const Model& model) {
    if (form.read == nullptr) {
        throw Error("The poles and zeros no longer make this kind of filter.");
    }
    Values values = form.read(model);
    if (!allFinite(values)) {
        throw Error("Its parameters would be out of range.");
    }
    std::ranges::transform(values, values.begin(), withoutLastBitNoise); // the system itself is not touched
    return values;
}

} // namespace

// Written out, because Clang 14 crashes on a defaulted comparison that is recursive.
bool SystemEntry::operator==(const SystemEntry& other) const {
    const bool sameInherited =
        inherited && other.inherited ? inherited->source == other.inherited->source : inherited == other.inherited;
    return sameInherited && model == other.model && form == other.form && values == other.values &&
           text == other.text && constants == other.constants && assumed == other.assumed && stages == other.stages &&
           bypassed == other.bypassed && remembered == other.remembered && reading == other.reading;
}

SystemEntry viewAs(const Model& model, std::string_view form) {
    if (form == chainFormName) {
        return entryFromStages({viewAs(model, textFormName)});
    }
    const SystemForm& found = formNamed(form);
    const std::string text = form == textFormName ? transferFunctionText(model) : "";
    SystemEntry entry{model, std::string(form), {}, text};
    if (found.build != nullptr && whyNotExpressible(entry).empty()) {
        entry.values = readValues(found, model);
    }
    return entry;
}

SystemEntry entryFromValues(std::string_view form, const Values& values) {
    const SystemForm& found = formNamed(form);
    if (found.build == nullptr) {
        throw Error(fmt::format("The form \"{}\" takes {}.", form, form == textFormName ? "text" : "stages"));
    }
    if (values.size() != found.parameters.size()) {
        throw Error(fmt::format("The form \"{}\" takes the values {}.", form, listNames(found.parameters)));
    }
    for (std::size_t i = 0; i < values.size(); ++i) {
        found.parameters[i].check(values[i]);
    }
    const Model model = found.build(values);
    if (!allFinite(model.num()) || !allFinite(model.den())) {
        throw Error("With this value a coefficient of the system overflows. Choose a less extreme one.");
    }
    return {model, std::string(form), values};
}

SystemEntry entryFromText(std::string_view text, const std::vector<Constant>& given, std::optional<double> unsetValue,
                          Reading reading) {
    const ReadSystem read = readStage(text, given, unsetValue, reading);
    const std::string first = reading == Reading::current
                                  ? read.taken
                                  : "This text is read as release 2.0 read it when it was saved. It is now read "
                                    "otherwise, or refused: edit it to see how.";
    SystemEntry entry{read.model,
                      std::string(textFormName),
                      {},
                      std::string(text),
                      read.constants,
                      std::string(trimmed(first + " " + read.note))};
    entry.reading = reading;
    return entry;
}

void offerFilterIfIdeal(const SystemEntry& entry) {
    if (entry.form == textFormName && entry.reading == Reading::current &&
        entry.model.num().size() > entry.model.den().size()) {
        (void)readSystem(entry.text, entry.constants);
    }
}

SystemEntry entryFromStages(std::vector<SystemEntry> stages) {
    if (stages.empty() || stages.size() > maxStages) {
        throw Error(fmt::format("A chain has from 1 to {} stages.", maxStages));
    }
    std::vector<Model> active;
    for (const SystemEntry& stage : stages) {
        if (stage.form == chainFormName) {
            throw Error("A stage cannot be a chain itself. Add its stages to this chain.");
        }
        if (!stage.bypassed) {
            active.push_back(stage.model);
        }
    }
    SystemEntry chain{active.empty() ? Model() : Model::series(active), std::string(chainFormName), {}};
    chain.stages = std::move(stages);
    return chain;
}

std::string whyNotExpressible(const SystemEntry& entry) {
    try {
        if (const SystemForm& form = formNamed(entry.form); entry.values.empty() && form.build != nullptr) {
            readValues(form, entry.model);
        }
        return {};
    } catch (const Error& error) {
        return error.what();
    }
}

} // namespace leadlag
