#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/fault.hpp"
#include "core/system/notation/scripts/source.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <set>
#include <vector>

namespace leadlag::notation {
namespace {

bool isInWord(char c) {
    return isLetter(c) || isDigit(c) || c == '_' || static_cast<unsigned char>(c) >= 0x80;
}

bool isAmong(char c, std::string_view characters) {
    return characters.find(c) != std::string_view::npos;
}

class RemarkEraser {
public:
    RemarkEraser(std::string_view text, Language language) : text_(text), code_(text), language_(language) {
        for (std::size_t i = 0; i <= text.size(); ++i) {
            if (i == text.size() || isAmong(text[i], "\r\n")) {
                lineEnds_.push_back(i);
            }
        }
    }

    std::string run() {
        while (at_ < text_.size()) {
            if (!readComment() && !readString()) {
                readCode();
            }
        }
        return code_;
    }

private:
    static constexpr std::size_t nowhere = std::string_view::npos;

    [[nodiscard]] std::string_view rest() const { return text_.substr(at_); }
    [[nodiscard]] char charAt(std::size_t index) const { return index < text_.size() ? text_[index] : '\0'; }
    [[nodiscard]] std::size_t lineEnd(std::size_t from) const {
        return *std::ranges::lower_bound(lineEnds_, std::min(from, text_.size()));
    }
    [[nodiscard]] std::string_view lineAround(std::size_t index) const {
        const std::size_t start = text_.find_last_of("\r\n", index) + 1;
        return trimmed(text_.substr(start, lineEnd(index) - start));
    }
    [[nodiscard]] bool followsValue() const { return isInWord(previous_) || isAmong(previous_, ")]}'\"."); }

    void eraseUpTo(std::size_t end) {
        for (; at_ < end; ++at_) {
            code_[at_] = isAmong(text_[at_], "\r\n") ? text_[at_] : ' ';
        }
    }

    void readCode() {
        const char c = text_[at_];
        if (c == '\\' && isAmong(charAt(at_ + 1), "%#")) { // LaTeX
            at_ += 2;
        } else if (rest().starts_with("...") && previous_ != '\0' && language_ != Language::python) {
            at_ = lineEnd(at_); // MATLAB ignores the rest of a line that is continued
        } else if (isInWord(c)) {
            const std::size_t start = at_;
            while (isInWord(charAt(at_))) {
                ++at_;
            }
            if (trimmed(rest().substr(0, lineEnd(at_) - at_)).starts_with('=')) {
                assigned_.insert(text_.substr(start, at_ - start));
            }
        } else {
            depth_ += (isAmong(c, "([{") ? 1 : 0) - (isAmong(c, ")]}") ? 1 : 0);
            ++at_;
        }
        if (!isAmong(c, " \t")) {
            previous_ = isAmong(c, "\r\n") ? '\0' : c;
        }
    }

    bool readComment() {
        const bool slashes = rest().starts_with("//") && followsValue();
        if (slashes || (rest().starts_with('%') && followsValue())) {
            const std::size_t length = slashes ? 2 : 1;
            const bool isOperator = language_ == Language::python || language_ == Language::julia;
            if (isOperator) {
                code_.replace(at_, length, length, remainderMark);
                at_ += length;
                previous_ = remainderMark;
                return true;
            }
            if (language_ == Language::unknown && isOperand(at_ + length)) {
                throw Fault(at_,
                            twoReadings("the line without it if this is a comment",
                                        slashes ? "floor(a/b) for a whole quotient" : "mod(a, b) for a remainder"));
            }
        }
        if (rest().starts_with("%{") || (rest().starts_with("#{") && lineAround(at_).ends_with("#{"))) {
            eraseUpTo(endOfMatlabBlock());
        } else if (isAmong(text_[at_], "%#") || (rest().starts_with("// ") && isLetter(charAt(at_ + 3)))) {
            refuseJuliaBlock();
            eraseUpTo(lineEnd(at_));
        } else {
            return false;
        }
        return true;
    }

    /// Whether what follows could be computed: numbers and known names, with an operator between each two.
    [[nodiscard]] bool isOperand(std::size_t from) const {
        const std::size_t end = std::min(lineEnd(from), text_.find_first_of(";#", from));
        bool afterValue = false;
        for (std::size_t i = from; i < end;) {
            const std::size_t start = i;
            while (i < end && (isInWord(text_[i]) || text_[i] == '.')) {
                ++i;
            }
            const std::string_view word = text_.substr(start, i - start);
            if (word.empty()) {
                afterValue = afterValue && !isAmong(text_[i], "+-*/^,%");
                if (!isAmong(text_[i++], "+-*/^,%()] \t")) {
                    return false;
                }
                continue;
            }
            const bool number = word.find_first_not_of("0123456789.e") == nowhere && word[0] != 'e';
            const bool known = (assigned_.contains(word) && word != "s") || word == "pi" || charAt(i) == '(';
            if (afterValue || (!number && !known)) {
                return false;
            }
            afterValue = charAt(i) != '(';
        }
        return afterValue;
    }

    /// Only the plainest form means the same to MATLAB and to Octave.
    [[nodiscard]] std::size_t endOfMatlabBlock() const {
        const std::size_t closing = std::min(text_.find("%}", at_), text_.find("#}", at_));
        const std::size_t nested = std::min(text_.find("%{", at_ + 2), text_.find("#{", at_ + 2));
        if (lineAround(at_) != "%{" || closing == nowhere || nested < closing || lineAround(closing) != "%}") {
            throw Fault(at_, "A block comment is read only between %{ and %} on lines of their own, and not within "
                             "another. Leave it out");
        }
        return closing + 2;
    }

    /// To Python, "#=" starts a comment that ends with its line. To Julia it ends at "=#".
    void refuseJuliaBlock() const {
        const std::size_t closing = rest().starts_with("#=") ? text_.find("=#", at_ + 2) : nowhere;
        const bool withinLine =
            closing < lineEnd(at_) && lineAround(at_).ends_with("=#") && text_.find("=#", closing + 1) >= lineEnd(at_);
        if (closing != nowhere && !withinLine && language_ != Language::python && language_ != Language::matlab) {
            throw Fault(at_, "A block comment between #= and =# is not read. Leave it out");
        }
    }

    bool readString() {
        // A prefix, as in r'…', counts only where an argument starts: f' is also a derivative.
        const std::size_t quote = std::min(text_.find_first_not_of("rfbRF", at_), text_.size());
        const char mark = charAt(quote);
        const bool prefixed = quote > at_;
        const bool glued = followsValue() && !isAmong(charAt(at_ - 1), " \t");
        if (!isAmong(mark, "'\"") || glued || quote > at_ + 2 ||
            (prefixed && mark == '\'' && language_ != Language::python && !isArgumentOfWord())) {
            return false;
        }
        if (const std::string triple(3, mark); text_.substr(quote).starts_with(triple)) {
            const std::size_t closing = text_.find(triple, quote + 3);
            if (closing != nowhere && (previous_ == '\0' || !followsValue())) {
                eraseLongString(closing + 3);
                return true;
            }
        }
        const std::size_t closing = closingQuote(quote);
        if (closing == nowhere || (depth_ == 0 && previous_ != '=')) {
            return false;
        }
        const bool formatted = text_.substr(at_, quote - at_).find_first_of("fF") != nowhere;
        const bool interpolated = language_ == Language::julia && text_.find("$(", quote) < closing;
        eraseUpTo(quote);
        formatted || interpolated ? keepFields(closing, formatted) : makeHarmless(closing);
        previous_ = mark;
        return true;
    }

    [[nodiscard]] bool isArgumentOfWord() const {
        const std::size_t opening = text_.rfind('(', at_);
        std::size_t start = opening;
        while (opening != nowhere && isInWord(charAt(start - 1))) {
            --start;
        }
        return depth_ > 0 && start != opening && !isSymbolic(text_.substr(start, opening - start));
    }

    [[nodiscard]] std::size_t closingQuote(std::size_t quote) const {
        const char mark = text_[quote];
        const bool escapes = language_ == Language::python || mark == '"';
        for (std::size_t i = quote + 1; i < lineEnd(quote); ++i) {
            if ((text_[i] == mark && charAt(i + 1) == mark) || (escapes && text_[i] == '\\')) {
                ++i;
            } else if (text_[i] == mark) {
                return i;
            }
        }
        return nowhere;
    }

    /// A docstring vanishes, and a long string that is assigned or passed becomes an empty one.
    void eraseLongString(std::size_t end) {
        const std::size_t start = at_;
        eraseUpTo(end);
        if (previous_ != '\0') {
            code_.replace(start, 2, "\"\"");
        }
    }

    /// Leaves the words, since one may name a property such as 'InputDelay'.
    void makeHarmless(std::size_t closing) {
        for (++at_; at_ < closing; ++at_) {
            const bool dashes = text_[at_] == '-' && charAt(at_ - 1) != '^';
            code_[at_] = dashes || isAmong(text_[at_], "\\$%#()[]{}'\"") ? ' ' : text_[at_];
        }
        ++at_;
    }

    /// A string's fields are code, which may analyse a system. f"PM {margin(L):.1f}" becomes (margin(L), ).
    void keepFields(std::size_t closing, bool inBraces) {
        code_[at_++] = '(';
        while (at_ < closing) {
            const bool opens = inBraces ? text_[at_] == '{' && charAt(at_ + 1) != '{' && charAt(at_ - 1) != '{'
                                        : rest().starts_with("$(");
            eraseUpTo(at_ + (opens && !inBraces ? 2 : 1));
            for (int depth = 0; opens && at_ < closing; ++at_) {
                if (depth == 0 && isAmong(text_[at_], ")}:!=")) {
                    code_[at_++] = ',';
                    break;
                }
                depth += (isAmong(text_[at_], "([") ? 1 : 0) - (isAmong(text_[at_], ")]") ? 1 : 0);
            }
        }
        code_[at_++] = ')';
    }

    std::string_view text_;
    std::string code_;
    Language language_;
    std::vector<std::size_t> lineEnds_;
    std::size_t at_ = 0;
    int depth_ = 0;
    char previous_ = '\0'; // the last character of code on this line
    std::set<std::string_view> assigned_;
};

} // namespace

std::string withoutRemarks(std::string_view text, Language language) {
    const std::string code = RemarkEraser(text, language).run();
    return trimmed(code).empty() ? std::string(text) : code; // a printout may stand wholly in comments
}

} // namespace leadlag::notation
