#include "core/scenario/plant_setting.hpp"

#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <algorithm>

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
    constexpr std::ptrdiff_t mostCharacters = 40;
    std::string line(trimmed(singleLine(text)));
    const auto beginsCharacter = [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; };
    if (std::ranges::count_if(line, beginsCharacter) > mostCharacters) {
        throw Error(fmt::format("A name or a unit has at most {} characters.", mostCharacters));
    }
    return line;
}

} // namespace leadlag
