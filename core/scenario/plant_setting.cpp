#include "core/scenario/plant_setting.hpp"

#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

namespace leadlag {

const SystemEntry& firstPlant() {
    static const SystemEntry plant = entryFromText("2/(10s+1)");
    return plant;
}

std::size_t PlantSetting::inputPlace() const {
    if (inputIsLoad) {
        return 1;
    }
    return inputIsChange ? 2 : 0;
}

void PlantSetting::setInputPlace(std::size_t index) {
    inputIsLoad = index == 1;
    inputIsChange = index == 2;
}

std::string checkedSignalText(std::string_view text) {
    constexpr std::size_t mostCharacters = 40;
    std::string line(trimmed(text));
    if (singleLine(line) != line) {
        throw Error("A name or a unit is one line of UTF-8 text, with no control characters.");
    }
    if (countCharacters(line) > mostCharacters) {
        throw Error(fmt::format("A name or a unit has at most {} characters.", mostCharacters));
    }
    return line;
}

} // namespace leadlag
