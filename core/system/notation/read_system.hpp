#pragma once

#include "leadlag/chain.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace leadlag {

struct Constant {
    std::string name;
    double value = 0;

    bool operator==(const Constant&) const = default;
};

struct ReadSystem {
    Model model; ///< may be improper: validate() decides that
    /// The free names and those assigned a plain number, in order of appearance, with the values used.
    std::vector<Constant> constants;
    std::string note;  ///< what had to be assumed, in whole sentences; usually empty
    std::string taken; ///< which expression of a script is the system, in whole sentences
};

/// The rules by which text is read. Those of release 2.0 misread some scripts, and serve only for the files it saved.
enum class Reading { current, release2 };

/// A refusal that comes with other text to type instead.
class RemediableError : public Error {
public:
    RemediableError(const std::string& message, std::string label, std::string replacement)
        : Error(message), label_(std::move(label)), replacement_(std::move(replacement)) {}

    /// A few words for a button.
    [[nodiscard]] const std::string& label() const { return label_; }
    [[nodiscard]] const std::string& replacement() const { return replacement_; }

private:
    std::string label_;
    std::string replacement_;
};

/// Room for the printout of any model, with the lines around it.
inline constexpr std::size_t maxSystemTextLength = 20'000;

/// Reads a system in any notation of docs/systems.md. `given` overrides the text's constants. A free name that has no
/// value takes `unsetValue`, or is refused. Throws TextError, RemediableError (for an ideal PID or PD, or
/// a script that analyses several systems) or Error.
[[nodiscard]] ReadSystem readSystem(std::string_view text, const std::vector<Constant>& given = {},
                                    std::optional<double> unsetValue = {});

/// The same for one stage of a chain, where an ideal PID may find its filter in another stage.
[[nodiscard]] ReadSystem readStage(std::string_view text, const std::vector<Constant>& given = {},
                                   std::optional<double> unsetValue = {}, Reading reading = Reading::current);

/// Whether pasted text is meant as a system, even a faulty one, and not as a table.
[[nodiscard]] bool looksLikeSystem(std::string_view text);

/// Whether two spellings name one constant, as "ω_n" and "omegan" do.
[[nodiscard]] bool isSameConstant(std::string_view one, std::string_view other);

} // namespace leadlag
