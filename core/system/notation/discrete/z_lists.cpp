#include "core/system/notation/discrete/z_lists.hpp"

#include "core/numerics/number_text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace leadlag::notation::discrete {

TapList narrowed(std::span<const Wide> numbers) {
    TapList taps(numbers.size());
    std::ranges::transform(numbers, taps.begin(), [](Wide number) { return narrow(number); });
    return taps;
}

DiscreteFilter filterOfLists(const TapList& b, const TapList& a, ReadDiscrete& read) {
    DiscreteFilter filter;
    filter.append(b, a);
    const bool seemExchanged = b[0] == 1 && b.size() > 1 && a.size() >= b.size(); // core/inverse offers to mend that
    if (a[0] != 1 && (a.size() + 1 == b.size() || (a[0] < 1 && !seemExchanged))) {
        read.warnings.push_back(fmt::format("a[0] is {}, so everything is divided by that. If the list leaves out "
                                            "its leading 1, put that in front.",
                                            shortText(a[0], 7)));
    } else if (a[0] != 1) {
        read.notes.push_back(fmt::format("Everything is divided by a[0], which is {}.", shortText(a[0], 7)));
    }
    return filter;
}

DiscreteFilter filterOfSos(const NumberList& list, ReadDiscrete& read) {
    const auto rowsOf = [&](std::size_t columns) {
        return std::ranges::all_of(list.rowLengths, [=](std::size_t length) { return length % columns == 0; });
    };
    const bool wrappedSix = list.onlyWrapped && list.numbers.size() % sosColumns == 0 && !rowsOf(cmsisColumns);
    const std::size_t columns = rowsOf(sosColumns) || wrappedSix ? sosColumns : cmsisColumns;
    if (list.numbers.empty() || (columns == cmsisColumns && !rowsOf(cmsisColumns))) {
        throw Error("Sections are rows of six numbers: b0, b1, b2, a0, a1 and a2.");
    }
    if (columns == cmsisColumns) {
        read.notes.push_back("Each five numbers are taken as b0, b1, b2, a1 and a2.");
    }
    DiscreteFilter filter;
    for (std::span rest(list.numbers); !rest.empty(); rest = rest.subspan(columns)) {
        TapList a = narrowed(rest.subspan(3, columns - 3));
        a.insert(a.begin(), sosColumns - columns, 1.0);
        filter.append(narrowed(rest.first(3)), a);
    }
    if (std::ranges::any_of(filter.sections, [](const DiscreteSection& section) { return section.a[0] != 1; })) {
        read.notes.push_back("Each section is divided by its fourth number, a0.");
    }
    return filter;
}

void offerAsCmsis(const NumberList& list, std::optional<double> dt) {
    ReadDiscrete read;
    const std::string text =
        coefficientsText(withOtherSign(filterOfSos(list, read))) + (dt ? "; dt = " + exactText(*dt) : "");
    throw RemediableError(
        "It is not said what these numbers are. CMSIS-DSP lists b0, b1, b2, a1 and a2 for each section, "
        "and adds the terms in a. For a filter with no feedback, write b = […]; a = 1. If they are "
        "CMSIS-DSP's, try: " +
            text,
        "Take them as CMSIS-DSP's", text);
}

} // namespace leadlag::notation::discrete
