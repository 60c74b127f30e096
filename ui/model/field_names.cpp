#include "ui/model/field_names.hpp"

#include "core/text/setting_marks.hpp"
#include "ui/model/text.hpp"

#include <algorithm>
#include <array>

namespace leadlag {
namespace {

struct FieldName {
    std::string_view flag;
    std::string_view label;
};

constexpr std::array fieldNames{FieldName{"--column", "Signal"},
                                FieldName{"--time-column", "Time"},
                                FieldName{"--time-unit", "Time unit"},
                                FieldName{"--date-order", "Date order"},
                                FieldName{"--dt", "Time between rows"},
                                FieldName{"--separator", "Separator"},
                                FieldName{"--decimal", "Decimal mark"},
                                FieldName{"--first-line", "First line of data"},
                                FieldName{"--run", "Run"},
                                FieldName{"--sheet", "Sheet"},
                                FieldName{"--variable", "Variable"},
                                FieldName{"--skip-missing", "Skip missing samples"}};

} // namespace

QString withSettingsAsFields(const QString& message) {
    return qText(withSettingsWorded(message.toStdString(), [](const SettingMark& mark) {
        const auto* field = std::ranges::find(fieldNames, mark.flag, &FieldName::flag);
        const std::string name = "“" + std::string(field != fieldNames.end() ? field->label : mark.flag) + "”";
        return mark.value.empty() ? name : name + " " + std::string(mark.value);
    }));
}

} // namespace leadlag
