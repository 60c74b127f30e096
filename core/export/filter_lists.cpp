#include "core/export/filter_lists.hpp"

#include "core/export/description.hpp"
#include "core/text/strings.hpp"

namespace leadlag {
namespace {

std::string numberList(const std::vector<double>& values) {
    std::vector<std::string> texts;
    texts.reserve(values.size());
    for (const double value : values) {
        texts.push_back(floatingLiteral(value, false));
    }
    return joined(texts, ", ");
}

} // namespace

FilterLists filterListsOf(const ExportRequest& request) {
    const Chain chain = discretiseChain(request.model, request.sampling);
    FilterLists lists{numberList(chain.b), numberList(chain.a), {}, chain.delay};
    for (const Recurrence& r : chain.sections) {
        lists.sections.push_back(numberList({r.b()[0], r.b()[1], r.b()[2], 1, r.a()[1], r.a()[2]}));
    }
    return lists;
}

} // namespace leadlag
