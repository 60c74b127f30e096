#include "core/project/json_limits.hpp"

#include "core/io/line_reader.hpp"
#include "core/project/project.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <set>
#include <utility>
#include <vector>

namespace leadlag {
namespace {

// A lesson of 200 steps, each with a whole scenario and a pinned one, has about 30,000 values in about 1 MB.
constexpr std::size_t deepestNesting = 16;
constexpr std::size_t mostKeysInObject = 200;
constexpr std::size_t mostValues = 100'000;
constexpr std::size_t mostBytesOfStructure = 4U << 20U;
// The input, the pinned response and the log of a fit may each hold pasted rows.
constexpr std::size_t mostBytesOfText = 3 * maxPastedBytes + (1U << 20U);

Error textTooLong() {
    return Error(fmt::format("It holds more text than the limit of {} MB for pasted rows. Save the rows as a file of "
                             "their own, and name that as the recording.",
                             maxPastedBytes >> 20U));
}

/// Measures the bytes as they arrive, before any is kept.
class SizeGauge {
public:
    void add(std::string_view bytes) {
        for (const char c : bytes) {
            add(c);
        }
        if (structure_ > mostBytesOfStructure) {
            throw Error("It holds more than the limit of 4 MB of settings.");
        }
        if (latestText_ > maxPastedBytes || allText_ > mostBytesOfText) {
            throw textTooLong();
        }
    }

private:
    void add(char c) {
        constexpr int digitsOfUnicodeEscape = 4;
        if (!inText_) {
            ++structure_;
            inText_ = c == '"';
            latestText_ = latestText_ > maxPastedBytes ? latestText_ : 0;
        } else if (escapeLeft_ > 0) {
            escapeLeft_ = c == 'u' ? digitsOfUnicodeEscape : escapeLeft_ - 1;
            structure_ += c == 'u' && std::exchange(afterU_, true) ? 1U : 0U; // \uuuu… is no escape
        } else if (c == '"') {
            inText_ = false;
        } else {
            escapeLeft_ = c == '\\' ? 1 : 0;
            afterU_ = false;
            ++latestText_;
            ++allText_;
        }
    }

    bool inText_ = false;
    bool afterU_ = false;
    int escapeLeft_ = 0;
    std::size_t structure_ = 0;
    std::size_t latestText_ = 0;
    std::size_t allText_ = 0;
};

class LimitChecker final : public nlohmann::json_sax<nlohmann::json> {
public:
    bool null() override { return countValue(); }
    bool boolean(bool /*value*/) override { return countValue(); }
    bool number_integer(number_integer_t /*value*/) override { return countValue(); }
    bool number_unsigned(number_unsigned_t /*value*/) override { return countValue(); }
    bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return countValue(); }
    bool binary(binary_t& /*value*/) override { return countValue(); }
    bool start_object(std::size_t /*size*/) override { return enter(); }
    bool start_array(std::size_t /*size*/) override { return enter(); }
    bool end_object() override { return leave(); }
    bool end_array() override { return leave(); }

    bool string(string_t& text) override {
        if (text.size() > maxPastedBytes) {
            throw textTooLong();
        }
        return countValue();
    }

    bool key(string_t& name) override {
        if (!keys_.back().insert(name).second) {
            throw Error(fmt::format("The key {} is given twice. Remove one of them.", inQuotes(name)));
        }
        if (keys_.back().size() > mostKeysInObject) {
            throw Error(fmt::format("It has an object with more than the limit of {} keys.", mostKeysInObject));
        }
        return true;
    }

    bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                     const nlohmann::json::exception& /*error*/) override {
        return false;
    }

private:
    bool countValue() {
        if (++values_ > mostValues) {
            throw Error("It holds more than the limit of 100,000 values.");
        }
        return true;
    }

    bool enter() {
        if (keys_.size() > deepestNesting) {
            throw Error(fmt::format("It is nested more than {} levels deep.", deepestNesting));
        }
        keys_.emplace_back();
        return countValue();
    }

    bool leave() {
        keys_.pop_back();
        return true;
    }

    std::vector<std::set<std::string>> keys_; // of each level that is open
    std::size_t values_ = 0;
};

} // namespace

std::string readDocument(ByteSource source, std::size_t largest, const NoteSink& tell) {
    SizeGauge gauge;
    std::size_t total = 0;
    bool wide = false; // in UTF-16 any byte may be half of a letter, so only the total can be judged
    const auto gauged = [&](char* buffer, std::size_t size) {
        const std::string_view bytes(buffer, source(buffer, size));
        wide = wide || (total == 0 && bytes.substr(0, 4).find('\0') != std::string_view::npos);
        total += bytes.size();
        if (!wide) {
            gauge.add(bytes);
        } else if (total > 4 * maxPastedBytes) {
            throw Error("The file is larger than the limit of 32 MB for UTF-16. Save it as UTF-8.");
        }
        return bytes.size();
    };
    return readText(gauged, largest, tell);
}

void checkJsonLimits(std::string_view text) {
    LimitChecker checker;
    nlohmann::json::sax_parse(text, &checker);
}

} // namespace leadlag
