#include "core/scenario/operating_point_text.hpp"

#include "core/numerics/number_text.hpp"
#include "core/text/quantity.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <algorithm>

namespace leadlag {
namespace {

constexpr std::string_view betweenSides = " at ";

struct NamedValue {
    double value = 0;
    SignalName signal{};
};

[[noreturn]] void refuseOperatingPoint(const std::string& cause) {
    throw Error(cause + " Write the output and then the drive, such as 58 °C at 50 %.");
}

/// How much of the word's beginning is a number.
std::size_t lengthOfNumberIn(std::string_view word) {
    std::size_t length = std::min(word.find_first_not_of("+-.,0123456789eE"), word.size());
    while (length > 0 && !isDigit(word[length - 1])) { // the e of 5eV
        --length;
    }
    return length > 0 && !isLetter(word[0]) ? length : 0;
}

/// A name or a unit may hold digits too, as in "zone 2 58 °C" and "1500 1/min", so a word that is only a number wins.
NamedValue readNamedValue(std::string_view side, const std::string& role) {
    std::vector<std::string_view> words = split(side, ' ');
    std::erase(words, "");
    const auto isNumber = [](std::string_view word) { return lengthOfNumberIn(word) == word.size(); };
    const auto beginsAsNumber = [](std::string_view word) { return lengthOfNumberIn(word) > 0; };
    const auto lastWhole = std::find_if(words.rbegin(), words.rend(), isNumber);
    const auto number = lastWhole != words.rend() ? lastWhole.base() - 1 : std::ranges::find_if(words, beginsAsNumber);
    if (number == words.end()) {
        refuseOperatingPoint("The " + role + " has no number.");
    }
    if (number != words.begin() && isNumber(words.front())) {
        refuseOperatingPoint("The " + role + " has two numbers.");
    }
    const auto start = static_cast<std::size_t>(number->data() - side.data());
    const std::size_t length = lengthOfNumberIn(*number);
    NamedValue read{parseQuantity(side.substr(start, length))};
    read.signal.name = checkedSignalText(side.substr(0, start));
    read.signal.unit = checkedSignalText(side.substr(start + length));
    return read;
}

std::string namedValueText(double value, const SignalName& signal) {
    return (signal.name.empty() ? "" : signal.name + ' ') + signal.withUnit(exactText(value));
}

} // namespace

std::string operatingPointText(const PlantSetting& plant) {
    if (plant.operatingPoint == OperatingPoint{} && plant.output == SignalName{} && plant.drive == SignalName{}) {
        return {};
    }
    return namedValueText(plant.operatingPoint.output, plant.output) + std::string(betweenSides) +
           namedValueText(plant.operatingPoint.drive, plant.drive);
}

void setOperatingPoint(PlantSetting& plant, std::string_view text) {
    NamedValue output;
    NamedValue drive;
    if (!trimmed(text).empty()) {
        std::string plain = replaced(replaced(singleLine(text), "−", "-"), "\u00a0", " ");
        plain = replaced(replaced(plain, "@", betweenSides), " on ", betweenSides);
        const std::size_t at = lowered(plain).find(betweenSides, plain.find_first_of("0123456789"));
        if (at == std::string::npos) {
            refuseOperatingPoint("An operating point has two numbers, with \"at\" between them.");
        }
        output = readNamedValue(std::string_view(plain).substr(0, at), "output");
        drive = readNamedValue(std::string_view(plain).substr(at + betweenSides.size()), "drive");
    }
    plant.operatingPoint = {drive.value, output.value};
    plant.output = output.signal;
    plant.drive = drive.signal;
}

} // namespace leadlag
