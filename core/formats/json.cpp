#include "core/formats/json.hpp"

#include "core/formats/limits.hpp"
#include "core/formats/numbers.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <charconv>
#include <limits>
#include <optional>
#include <utility>

namespace axon {
namespace {

// Reading straight into a float avoids rounding twice.
using Json = nlohmann::basic_json<std::map, std::vector, std::string, bool, int64_t, uint64_t, float>;
using Kind = JsonValue::Kind;

constexpr size_t chunkBytes = 1U << 16U;

// The parser's message without its code, its position and its echo of the input, which may be long.
std::string plainCause(std::string_view message) {
    const size_t dash = message.find(" - ");
    message.remove_prefix(dash == std::string_view::npos ? message.find("] ") + 2 : dash + 3);
    return std::string(message.substr(0, std::min(message.find("; last read"), message.find(" parsing '"))));
}

bool isDigit(char letter) {
    return letter >= '0' && letter <= '9';
}

const char* skipSpace(const char* at, const char* end) {
    return std::find_if(at, end, [](char c) { return c != ' ' && c != '\n' && c != '\t' && c != '\r'; });
}

// The JSON number at the start of the text, unless it is malformed or out of range. Its `text` is set.
std::optional<JsonValue> leadingNumber(const char* begin, const char* end) {
    const char* digits = begin + (*begin == '-' ? 1 : 0);
    const char* after = std::find_if_not(digits, end, isDigit);
    if (after == digits || after == end || (*digits == '0' && after - digits > 1)) {
        return std::nullopt;
    }
    if (*after == '.' && (after + 1 == end || !isDigit(after[1]))) {
        return std::nullopt;
    }
    const bool whole = *after != '.' && *after != 'e' && *after != 'E';
    JsonValue value{whole ? Kind::Integer : Kind::Real};
    const auto [stop, error] =
        whole ? std::from_chars(begin, after, value.integer) : std::from_chars(begin, end, value.real);
    value.text = {begin, stop};
    value.real = whole ? static_cast<float>(value.integer) : value.real;
    return error == std::errc{} ? std::optional(value) : std::nullopt;
}

} // namespace

std::string_view JsonValue::kindName() const {
    constexpr std::array names{"null", "true or false", "a number", "a number", "text", "an object", "a list"};
    return names.at(static_cast<size_t>(kind));
}

class JsonReader::Cursor {
public:
    // NOLINTBEGIN(readability-identifier-naming): the standard library's names
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = char;
    // NOLINTEND(readability-identifier-naming)

    explicit Cursor(JsonReader& reader) : reader_(&reader) {}

    char operator*() const { return *reader_->next_; }
    Cursor& operator++() {
        ++reader_->next_;
        return *this;
    }
    // The only comparison is with the end.
    bool operator==(const Cursor& /*end*/) const {
        return reader_->next_ == reader_->end_ && !reader_->refill();
    }

private:
    JsonReader* reader_;
};

class JsonReader::Events final : public nlohmann::json_sax<Json> {
public:
    Events(JsonReader& reader, JsonHandler& handler) : reader_(reader), handler_(handler) {}

    bool null() override { return pass({}); }
    bool boolean(bool value) override { return pass({Kind::Boolean, value ? "true" : "false"}); }
    bool number_integer(int64_t value) override {
        return passNumber({Kind::Integer, {}, value, static_cast<float>(value)});
    }
    bool number_unsigned(uint64_t value) override {
        return std::in_range<int64_t>(value) ? number_integer(static_cast<int64_t>(value))
                                             : number_float(static_cast<float>(value), std::to_string(value));
    }
    bool number_float(float value, const std::string& text) override {
        if (text.find(',') == std::string::npos) {
            return passNumber({Kind::Real, text, 0, value});
        }
        std::string withPoint = text; // the parser has put in the locale's decimal mark
        std::ranges::replace(withPoint, ',', '.');
        return passNumber({Kind::Real, withPoint, 0, value});
    }
    bool string(std::string& text) override { return pass({Kind::Text, text}); }
    bool binary(Json::binary_t& /*bytes*/) override { return false; }
    bool start_object(size_t /*size*/) override { return open(Kind::Object); }
    bool start_array(size_t /*size*/) override { return open(Kind::Array); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }
    bool key(std::string& name) override {
        key_ = name;
        return true;
    }
    bool parse_error(size_t /*position*/, const std::string& /*token*/, const Json::exception& error) override {
        throw InputError({}, "not valid JSON: " + plainCause(error.what()));
    }

private:
    bool pass(const JsonValue& value) {
        reader_.bytesSinceEvent_ = 0;
        handler_.value(key_, value);
        key_.clear();
        return true;
    }
    // Lists of numbers are nearly all of a weights file, and the parser is slow at them. It reads one character
    // past a number, so if that is a comma we can take the next items from under it. Each must be followed by
    // a comma too; the parser keeps the last item, and all that is malformed.
    bool passNumber(const JsonValue& first) {
        pass(first);
        const char* end = reader_.end_;
        if (open_.empty() || open_.back() != Kind::Array || reader_.next_ == end || reader_.next_[-1] != ',') {
            return true;
        }
        for (const char* at = skipSpace(reader_.next_, end); at != end;) {
            const auto number = leadingNumber(at, end);
            const char* comma = number ? at + number->text.size() : end;
            if (!number || comma == end || *comma != ',') {
                break;
            }
            at = skipSpace(comma + 1, end);
            reader_.next_ = comma + 1;
            handler_.value({}, *number);
        }
        return true;
    }
    bool open(Kind kind) {
        open_.push_back(kind);
        if (open_.size() > limits::nesting) {
            throw InputError({}, fmt::format("nested more than {} deep, which is the limit", limits::nesting));
        }
        return pass({kind});
    }
    bool close() {
        open_.pop_back();
        handler_.end();
        return true;
    }

    JsonReader& reader_;
    JsonHandler& handler_;
    std::string key_;
    std::vector<Kind> open_;
};

JsonReader::JsonReader(std::string file, std::function<std::string_view()> nextChunk)
    : file_(std::move(file)), nextChunk_(std::move(nextChunk)) {}

JsonReader::JsonReader(std::string file, std::string_view text)
    : JsonReader(std::move(file), [text]() mutable {
          const std::string_view chunk = text.substr(0, chunkBytes);
          text.remove_prefix(chunk.size());
          return chunk;
      }) {}

void JsonReader::read(JsonHandler& handler) {
    try {
        if (!refill()) {
            throw InputError({file_}, "this file is empty");
        }
        Events events(*this, handler);
        Json::sax_parse(Cursor(*this), Cursor(*this), &events);
    } catch (const InputError& error) {
        if (!error.place().file.empty()) {
            throw;
        }
        throw InputError(place(), error.cause());
    }
}

Place JsonReader::place() {
    // The last character may be the line end that finished a number.
    if (next_ != counted_) {
        countLines(next_ - 1);
    }
    return {file_, static_cast<int>(std::min<int64_t>(line_, std::numeric_limits<int>::max()))};
}

void JsonReader::countLines(const char* upTo) {
    line_ += std::count(std::exchange(counted_, upTo), upTo, '\n');
}

bool JsonReader::refill() {
    countLines(end_);
    const std::string_view chunk = nextChunk_();
    counted_ = next_ = chunk.data();
    end_ = next_ + chunk.size();
    bytesSinceEvent_ += chunk.size();
    if (bytesSinceEvent_ > limits::jsonTokenBytes) {
        throw InputError({}, fmt::format("one value or gap is longer than {}, which is the limit",
                                         formatBytes(limits::jsonTokenBytes)));
    }
    return !chunk.empty();
}

std::string jsonString(std::string_view text) {
    return Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
}

} // namespace axon
