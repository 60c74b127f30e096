#include "core/system/entry_edits.hpp"

#include "core/numerics/number_text.hpp"
#include "core/system/character.hpp"
#include "core/system/pid.hpp"
#include "core/text/catalogue.hpp"

#include <algorithm>
#include <utility>

namespace leadlag {
namespace {

constexpr double newConstantValue = 1;

const SystemEntry* memoryOf(const std::vector<SystemEntry>& remembered, std::string_view form) {
    const auto found = std::ranges::find(remembered, form, &SystemEntry::form);
    return found == remembered.end() ? nullptr : &*found;
}

bool cameFromStartingPoint(const SystemEntry& entry) {
    const auto madeIt = [&](const SystemEntry& other) {
        return formNamed(other.form).startingPoint() && other.model == entry.model;
    };
    return madeIt(entry) || std::ranges::any_of(entry.remembered, madeIt);
}

/// A form that was only showing a starting point's system has nothing of its own to remember.
std::vector<SystemEntry> memoryAfterLeaving(const SystemEntry& entry) {
    std::vector<SystemEntry> remembered = entry.remembered;
    const bool ownSystem = formNamed(entry.form).startingPoint() || !cameFromStartingPoint(entry);
    if (ownSystem && whyNotExpressible(entry).empty()) {
        std::erase_if(remembered, [&](const SystemEntry& other) { return other.form == entry.form; });
        remembered.push_back(entry);
        remembered.back().remembered.clear();
        remembered.back().bypassed = false;
        remembered.back().inherited.reset();
    }
    return remembered;
}

/// `next`, in the place that `entry` had.
SystemEntry replacing(const SystemEntry& entry, SystemEntry next) {
    next.remembered = next.form == entry.form ? entry.remembered : memoryAfterLeaving(entry);
    next.bypassed = entry.bypassed;
    next.inherited = next.inherited ? next.inherited : entry.inherited;
    return next;
}

void shareFilterValues(const SystemForm& form, Values& values, const std::vector<SystemEntry>& remembered) {
    for (const SystemEntry& other : remembered) {
        const SystemForm& otherForm = formNamed(other.form);
        for (std::size_t from = 0; from < other.values.size(); ++from) {
            const std::string_view name = otherForm.parameters[from].name;
            const auto to = std::ranges::find(form.parameters, name, &Parameter::name);
            if ((name == "f0" || name == "q") && to != form.parameters.end() && otherForm.uses(other.values, from)) {
                values[static_cast<std::size_t>(to - form.parameters.begin())] = other.values[from];
            }
        }
    }
}

double turningFrequency(const Model& model) {
    constexpr double extreme = 1e100; // beyond it a second-order section's coefficients overflow
    const double omega = characteristicFrequency(model).value_or(1);
    return omega > 1 / extreme && omega < extreme ? omega : 1;
}

SystemEntry startingPointAfter(const SystemEntry& entry, const SystemForm& form, std::optional<double> omega) {
    const std::vector<SystemEntry> remembered = memoryAfterLeaving(entry);
    const SystemEntry* memory = memoryOf(remembered, form.name);
    if (form.name == chainFormName) {
        SystemEntry first = entry;
        first.remembered.clear();
        first.inherited.reset();
        return memory != nullptr && memory->stages.size() > 1 ? *memory : entryFromStages({first});
    }
    if (SystemEntry shown = viewAs(entry.model, form.name); !shown.values.empty() && !cameFromStartingPoint(entry)) {
        return shown;
    }
    Values values =
        memory != nullptr ? memory->values : initialValues(form, omega.value_or(turningFrequency(entry.model)));
    shareFilterValues(form, values, remembered);
    return memory != nullptr && memory->values == values ? *memory : entryFromValues(form.name, values);
}

/// Whether the system is a starting point as it first came up after `origin`, with nothing set.
bool wasOnlyBrowsed(const SystemEntry& entry, const Model& origin) {
    const auto untouched = [&](const SystemEntry& other) {
        const SystemForm& form = formNamed(other.form);
        return form.startingPoint() && other.model == entry.model &&
               other.values == initialValues(form, turningFrequency(origin));
    };
    return untouched(entry) || std::ranges::any_of(entry.remembered, untouched);
}

SystemEntry viewAfter(const SystemEntry& entry, std::string_view form) {
    SystemEntry shown = viewAs(entry.model, form);
    const SystemEntry* memory = memoryOf(entry.remembered, form);
    if (memory == nullptr || !cameFromStartingPoint(entry)) {
        return shown;
    }
    const bool typedBefore = memory->model != SystemEntry().model;
    const bool returns = typedBefore || (form == SystemEntry().form && wasOnlyBrowsed(entry, memory->model));
    return returns || !whyNotExpressible(shown).empty() ? *memory : shown;
}

std::vector<std::complex<double>> rootsOf(const Model& model, bool poles) {
    return poles ? model.poles() : model.zeros();
}

/// A pointer gives three digits, so the fields need not show seventeen.
Model withShortCoefficients(const Model& model, bool poles) {
    std::optional<System> section = model.asSection();
    if (!section) {
        return model;
    }
    Quadratic& side = poles ? section->den : section->num;
    const std::vector<std::complex<double>> roots = side.roots();
    if (roots.size() < 2 || !sameRoot(roots[0], roots[1])) { // rounding would split a double root
        side = {roundToDigits(side.s2, 5), roundToDigits(side.s1, 5), side.s0};
    }
    return *section;
}

SystemEntry withRootOfStageAt(const SystemEntry& chain, bool pole, std::size_t index, std::complex<double> to) {
    const std::complex<double> from = rootsOf(chain.model, pole).at(index);
    std::size_t owner = 0;
    std::size_t indexInOwner = 0;
    double nearest = infinity;
    for (std::size_t stage = 0; stage < chain.stages.size(); ++stage) {
        const std::vector<std::complex<double>> roots = rootsOf(chain.stages[stage].model, pole);
        for (std::size_t i = 0; i < roots.size() && !chain.stages[stage].bypassed; ++i) {
            if (std::abs(roots[i] - from) < nearest) {
                nearest = std::abs(roots[i] - from);
                owner = stage;
                indexInOwner = i;
            }
        }
    }
    return withStages(chain, [&](std::vector<SystemEntry>& stages) {
        stages[owner] = withRootAt(stages[owner], pole, indexInOwner, to);
    });
}

/// The same PID, entered in another way. One that had no weights acts on the error, and goes on doing so.
SystemEntry inOtherPidForm(const SystemEntry& entry, std::string_view form) {
    const Values& v = entry.values;
    Pid pid = pidOf(entry).value_or(Pid{v[0], v[1], v[2], v[3], 1, 1});
    pid.ki = withoutLastBitNoise(pid.ki);
    pid.kd = withoutLastBitNoise(pid.kd);
    return withPid(entry, pid, form);
}

} // namespace

SystemEntry chooseForm(const SystemEntry& entry, std::string_view form, std::optional<double> omega) {
    if (form == entry.form) {
        return entry;
    }
    if (isPidForm(entry.form) && isPidForm(form) && !entry.values.empty()) {
        return inOtherPidForm(entry, form);
    }
    if (const SystemEntry* memory = memoryOf(entry.remembered, form);
        memory != nullptr && memory->model == entry.model) {
        return replacing(entry, *memory);
    }
    const SystemForm& found = formNamed(form);
    return replacing(entry, found.startingPoint() ? startingPointAfter(entry, found, omega) : viewAfter(entry, form));
}

std::string_view wayToEnter(const SystemEntry& entry, std::string_view listed) {
    listed = formNamed(listed).name; // refuses an unknown one
    const auto isAWay = [&](const SystemForm& form) { return form.name == listed || form.listedAs == listed; };
    std::string_view way = std::ranges::find_if(systemForms(), isAWay)->name;
    for (const SystemEntry& before : entry.remembered) {
        way = isAWay(formNamed(before.form)) ? formNamed(before.form).name : way;
    }
    return isAWay(formNamed(entry.form)) ? formNamed(entry.form).name : way;
}

SystemEntry withPid(const SystemEntry& entry, const Pid& pid, std::string_view form) {
    if (form.empty()) {
        form = hasSetPointWeights(entry.form) ? std::string_view(entry.form) : standardPidForm;
    }
    SystemEntry next = replacing(entry, entryFromPid(pid, form));
    std::erase_if(next.remembered, [](const SystemEntry& other) { return isPidForm(other.form); }); // it is one PID
    return next;
}

SystemEntry withValue(const SystemEntry& entry, std::size_t index, double value) {
    Values values = entry.values;
    values.at(index) = value;
    return replacing(entry, entryFromValues(entry.form, values));
}

SystemEntry withText(const SystemEntry& entry, std::string_view text) {
    const SystemEntry asWritten = entryFromText(text, {}, newConstantValue);
    std::vector<Constant> kept;
    if (!entry.constants.empty()) {
        for (const Constant& before : entryFromText(entry.text, {}, newConstantValue, entry.reading).constants) {
            const auto now = std::ranges::find(entry.constants, before.name, &Constant::name);
            if (now != entry.constants.end() && std::ranges::count(asWritten.constants, before) > 0) {
                kept.push_back(*now);
            }
        }
    }
    SystemEntry typed = replacing(entry, kept.empty() ? asWritten : entryFromText(text, kept, newConstantValue));
    typed.inherited.reset();
    return typed;
}

SystemEntry withSystemOf(const SystemEntry& entry, const SystemEntry& other) {
    return replacing(entry, other);
}

SystemEntry withConstant(const SystemEntry& entry, std::string_view name, double value) {
    std::vector<Constant> constants = entry.constants;
    findNamed(constants, name, "constant");
    std::ranges::find(constants, name, &Constant::name)->value = value;
    return replacing(entry, entryFromText(entry.text, constants, {}, entry.reading));
}

SystemEntry withStages(const SystemEntry& chain, const std::function<void(std::vector<SystemEntry>&)>& change) {
    std::vector<SystemEntry> stages = chain.stages;
    change(stages);
    return replacing(chain, entryFromStages(std::move(stages)));
}

SystemEntry withStageAdded(const SystemEntry& chain, std::string_view form, std::optional<double> omega) {
    const SystemForm& found = formNamed(form);
    const double turn = omega.value_or(turningFrequency(chain.model));
    const SystemEntry stage =
        found.build == nullptr ? entryFromText("1") : entryFromValues(form, initialValues(found, turn));
    return withStages(chain, [&](std::vector<SystemEntry>& stages) { stages.push_back(stage); });
}

SystemEntry withRootAt(const SystemEntry& entry, bool pole, std::size_t index, std::complex<double> to) {
    if (entry.form == chainFormName) {
        return withRootOfStageAt(entry, pole, index, to);
    }
    const Model moved = withShortCoefficients(withRootMoved(entry.model, pole, index, to), pole);
    const SystemEntry shown = viewAs(moved, entry.form);
    if (std::optional<Pid> after = pidOf(shown); after && pidOf(entry)) {
        const Pid before = pidOf(entry).value_or(Pid{});
        after->b = before.b;
        after->c = before.c;
        return withPid(entry, *after);
    }
    return replacing(entry, whyNotExpressible(shown).empty() ? shown : viewAs(moved, textFormName));
}

} // namespace leadlag
