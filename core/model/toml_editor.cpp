#include "core/model/toml_editor.hpp"

#include "core/formats/text.hpp"

#include <algorithm>

namespace axon {
namespace {

using PartKind = TomlPart::Kind;

constexpr std::string_view blanks = " \t\r\n";

} // namespace

std::string itemAddress(const std::string& list, size_t index) {
    return list + std::to_string(index) + ".";
}

TomlEditor::TomlEditor(std::string text)
    : text_(std::move(text)), newline_(text_.find("\r\n") < text_.find('\n') ? "\r\n" : "\n"),
      layout_(layOutToml(text_)) {}

std::string TomlEditor::valueOf(const TomlPart& part) const {
    return text_.substr(part.value, part.end - part.value);
}

void TomlEditor::replace(Span span, const std::string& text) {
    text_.replace(span.begin, span.end - span.begin, text);
    layout_ = layOutToml(text_);
}

std::string TomlEditor::withLineEnds(std::string_view text) const {
    std::string result;
    for (const char letter : text) {
        result += letter == '\n' ? newline_ : std::string(1, letter);
    }
    return result;
}

size_t TomlEditor::lineBegin(size_t at) const {
    return at == 0 ? 0 : text_.rfind('\n', at - 1) + 1;
}

size_t TomlEditor::lineEnd(size_t at) const {
    return text_.find('\n', at) + 1;
}

std::string TomlEditor::indentOf(const TomlPart& part) const {
    return text_.substr(lineBegin(part.begin), part.begin - lineBegin(part.begin));
}

bool TomlEditor::startsLine(const TomlPart& part) const {
    return trimmed(indentOf(part)).empty();
}

TomlEditor::Span TomlEditor::spanOf(const TomlPart& part) const {
    if (part.kind != PartKind::Section) {
        return {part.begin, part.end};
    }
    Span span{lineBegin(part.begin), part.end};
    size_t floor = 0;
    for (const TomlPart& other : layout_.parts) {
        if (other.kind == PartKind::Section && &other < &part) {
            floor = other.end;
        } else if (other.kind == PartKind::Section) {
            if (!other.address.starts_with(part.address)) {
                break;
            }
            span.end = other.end;
        }
    }
    while (span.begin > floor) {
        const size_t above = lineBegin(span.begin - 1);
        if (!trimmed(std::string_view(text_).substr(above, span.begin - above)).starts_with('#')) {
            break;
        }
        span.begin = above;
    }
    return span;
}

// The innermost section or inline table that the table's keys can be written in.
const TomlPart& TomlEditor::holderOf(const std::string& table) const {
    const TomlPart* holder = &layout_.parts.front();
    for (const TomlPart& part : layout_.parts) {
        if ((part.kind == PartKind::Section || text_[part.value] == '{') && table.starts_with(part.address) &&
            part.address.size() > holder->address.size()) {
            holder = &part;
        }
    }
    return *holder;
}

// The holder's first own pair that lies within the address, or that holds it.
const TomlPart* TomlEditor::memberOf(const TomlPart& holder, const std::string& address) const {
    const auto found = std::ranges::find_if(layout_.parts, [&](const TomlPart& part) {
        return part.kind != PartKind::Section && &layout_.parts[part.parent] == &holder &&
               (part.address.starts_with(address) || address.starts_with(part.address));
    });
    return found == layout_.parts.end() ? nullptr : &*found;
}

void TomlEditor::addMember(const TomlPart& holder, const TomlPart* neighbour, bool after,
                           const std::string& member) {
    const auto insertAt = [this](size_t at, const std::string& text) { replace({at, at}, text); };
    if (neighbour == nullptr) {
        if (holder.kind == PartKind::Section) {
            insertAt(holder.value, member + newline_);
        } else {
            insertAt(holder.value + 1, text_[holder.value] == '{' ? " " + member + " " : member);
        }
    } else if (holder.kind == PartKind::Section) {
        insertAt(after ? lineEnd(neighbour->end) : lineBegin(neighbour->begin),
                 indentOf(*neighbour) + member + newline_);
    } else {
        const bool hasOwnLine = neighbour->kind == PartKind::Item && startsLine(*neighbour);
        const std::string comma = hasOwnLine ? "," + newline_ + indentOf(*neighbour) : ", ";
        const size_t next = text_.find_first_not_of(" \t,", neighbour->end);
        if (after && hasOwnLine && text_[next] == '#') {
            // The comment stays with the neighbour.
            const bool hasComma = text_.find(',', neighbour->end) < next;
            const size_t end = lineEnd(next);
            replace({neighbour->end, end},
                    (hasComma ? "" : ",") + text_.substr(neighbour->end, end - neighbour->end) +
                        indentOf(*neighbour) + member + (hasComma ? "," : "") + newline_);
        } else {
            insertAt(after ? neighbour->end : neighbour->begin, after ? comma + member : member + comma);
        }
    }
}

void TomlEditor::set(const std::string& table, const std::string& address, const std::string& key,
                     const std::string& value, const std::vector<std::string>& earlier) {
    if (const TomlPart* part = layout_.find(address); part != nullptr && part->kind == PartKind::Pair) {
        replace({part->value, part->end}, value);
        return;
    }
    remove(address);
    if (holderOf(table).address.empty() && layout_.firstWithin(table) == nullptr) {
        replace({text_.size(), text_.size()}, withLineEnds("\n[" + table.substr(0, table.size() - 1) + "]\n"));
    }
    const TomlPart& holder = holderOf(table);
    const TomlPart* before = nullptr;
    for (const std::string& other : earlier) {
        if (const TomlPart* member = memberOf(holder, other)) {
            before = member;
        }
    }
    const TomlPart* next = memberOf(holder, table);
    addMember(holder,
              before != nullptr ? before
              : next != nullptr ? next
                                : memberOf(holder, holder.address),
              before != nullptr, table.substr(holder.address.size()) + key + " = " + value);
}

void TomlEditor::removeMember(const TomlPart& part) {
    const TomlPart& holder = layout_.parts[part.parent];
    if (holder.kind == PartKind::Section) {
        replace({lineBegin(part.begin), lineEnd(part.end)}, "");
        return;
    }
    size_t next = text_.find_first_not_of(blanks, part.end);
    const bool hasComma = text_[next] == ',';
    next = text_.find_first_not_of(" \t", hasComma ? next + 1 : part.end);
    const bool endsLine = text_[next] == '#' || text_[next] == '\r' || text_[next] == '\n';
    const size_t previous = text_.find_last_not_of(" \t", part.begin - 1);
    if (endsLine && startsLine(part)) {
        replace({lineBegin(part.begin), lineEnd(next)}, "");
    } else if (hasComma) {
        replace({part.begin, next}, "");
    } else if (text_[previous] == '{') {
        replace({previous + 1, next}, "");
    } else {
        replace({text_[previous] == ',' ? previous : part.begin, part.end}, "");
    }
}

void TomlEditor::remove(const std::string& address) {
    // Once an item has gone, its address is that of the next one.
    const bool isWhole = layout_.find(address) != nullptr;
    while (const TomlPart* part = isWhole ? layout_.find(address) : layout_.firstWithin(address)) {
        if (part->kind == PartKind::Section) {
            Span span = spanOf(*part);
            if (span.begin > 0 && text_.find_first_not_of(blanks, lineBegin(span.begin - 1)) >= span.begin) {
                span.begin = lineBegin(span.begin - 1);
            }
            replace(span, "");
        } else {
            removeMember(*part);
        }
        if (isWhole) {
            return;
        }
    }
}

void TomlEditor::reorder(const std::string& list, const std::vector<size_t>& order) {
    std::vector<Span> spans;
    for (size_t index = 0; index < order.size(); ++index) {
        const TomlPart* item = layout_.find(itemAddress(list, index));
        if (item == nullptr) {
            return;
        }
        spans.push_back(spanOf(*item));
    }
    std::string text = text_;
    for (size_t index = order.size(); index-- > 0;) {
        const Span from = spans[order[index]];
        text.replace(spans[index].begin, spans[index].end - spans[index].begin, text_, from.begin,
                     from.end - from.begin);
    }
    replace({0, text_.size()}, text);
}

void TomlEditor::insert(const std::string& list, size_t index, const std::string& asSection,
                        const std::string& asInline, const std::string& earlierList) {
    const TomlPart* neighbour = layout_.find(itemAddress(list, index == 0 ? 0 : index - 1));
    if (const TomlPart* holder = layout_.find(list)) {
        addMember(*holder, neighbour, index > 0, asInline);
        return;
    }
    if (neighbour != nullptr && index == 0) {
        const size_t at = spanOf(*neighbour).begin;
        replace({at, at}, withLineEnds(asSection + "\n"));
        return;
    }
    size_t at = text_.size();
    for (const TomlPart& part : layout_.parts) {
        if (part.kind == PartKind::Section &&
            part.address.starts_with(neighbour != nullptr ? neighbour->address : earlierList)) {
            at = part.end;
        }
    }
    replace({at, at}, withLineEnds("\n" + asSection));
}

} // namespace axon
