#include "core/formats/delimited.hpp"

#include "core/formats/cells.hpp"
#include "core/formats/limits.hpp"
#include "core/formats/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon {
namespace {

// The length of the "[2:0,1]" or "<2:5,5>" with which the text begins, or 0.
size_t indexListLength(std::string_view text) {
    const size_t end = text.find_first_not_of("0123456789:,", 1);
    const bool closed = end != std::string_view::npos && text[end] == (text[0] == '[' ? ']' : '>');
    return closed && text.substr(0, end).find(':') != std::string_view::npos ? end + 1 : 0;
}

} // namespace

bool RecordReader::next(Record& record, std::vector<std::string_view>* spellings) {
    while (!rest_.empty()) {
        record.line = line_;
        record.fields.clear();
        for (bool more = true; more;) {
            if (record.fields.size() == limits::tableFields) {
                throw InputError(
                    {file_, line_},
                    fmt::format("this row has more than {} fields, which is the limit", limits::tableFields));
            }
            const std::string_view before = rest_;
            readField(record.fields.emplace_back());
            if (spellings != nullptr) {
                spellings->resize(record.fields.size());
                spellings->back() = before.substr(0, before.size() - rest_.size());
            }
            more = rest_.starts_with(separator_);
            rest_.remove_prefix(rest_.empty() ? 0 : 1);
        }
        ++line_;
        if (!std::ranges::all_of(record.fields, &std::string::empty)) {
            return true;
        }
    }
    return false;
}

void RecordReader::readField(std::string& field) {
    const size_t length = unquotedLength();
    const std::string_view text = trimmed(rest_.substr(0, length));
    if (text.starts_with('"')) {
        rest_.remove_prefix(rest_.find('"') + 1);
        readQuoted(field);
    } else {
        field = text;
        rest_.remove_prefix(length);
    }
}

void RecordReader::readQuoted(std::string& field) {
    for (;;) {
        const size_t quote = rest_.find('"');
        if (quote == std::string_view::npos) {
            throw InputError({file_, line_}, "a quote (\") opens on this line and never closes");
        }
        field += rest_.substr(0, quote);
        rest_.remove_prefix(quote + 1);
        if (!rest_.starts_with('"')) {
            break;
        }
        field += '"';
        rest_.remove_prefix(1);
    }
    const size_t length = unquotedLength();
    const std::string_view after = rest_.substr(0, length);
    const auto lineEnds = static_cast<int>(std::ranges::count(field, '\n'));
    if (!trimmed(after).empty()) {
        // Quotes around a part of a field are just text, unless a stray one has swallowed whole rows.
        if (lineEnds > 0) {
            throw InputError({file_, line_},
                             "a quote (\") opens on this line and does not close at a field's end");
        }
        field = std::string(trimmed('"' + field + '"' + std::string(after)));
    }
    line_ += lineEnds;
    rest_.remove_prefix(length);
}

// The commas within a tensor's heading do not separate, even where its quotes are lost.
size_t RecordReader::unquotedLength() const {
    size_t length = 0;
    while (length < rest_.size() && rest_[length] != separator_ && rest_[length] != '\n') {
        const bool opens = rest_[length] == '[' || rest_[length] == '<';
        length += opens ? std::max<size_t>(indexListLength(rest_.substr(length)), 1) : 1;
    }
    return length;
}

std::string quoteField(std::string_view text, char separator) {
    // An unquoted "[1:" would take in the commas after it.
    const bool opensIndex = separator == ',' && text.find_first_of("[<") != std::string_view::npos;
    const bool isPlain = !opensIndex && trimmed(text) == text &&
                         text.find(separator) == std::string_view::npos &&
                         text.find_first_of("\"\t\r\n;") == std::string_view::npos;
    return isPlain ? std::string(text) : quotedCell(text);
}

} // namespace axon
