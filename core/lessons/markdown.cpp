#include "core/lessons/markdown.hpp"

#include "core/formats/text.hpp"

#include <fmt/core.h>
#include <md4c.h>

#include <algorithm>
#include <exception>
#include <functional>
#include <map>

namespace axon {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view actionScheme = "do:";
constexpr std::string_view linkForm = "[text](<do:step trial>), with the brackets on one line";

std::string escaped(std::string_view text) {
    std::string html;
    for (const char letter : text) {
        const bool isSpecial = letter == '<' || letter == '>' || letter == '&' || letter == '"';
        html += isSpecial ? fmt::format("&#{};", static_cast<int>(letter)) : std::string(1, letter);
    }
    return html;
}

std::string_view textOf(const MD_ATTRIBUTE& attribute) {
    return attribute.text == nullptr ? std::string_view() : std::string_view(attribute.text, attribute.size);
}

std::string tag(std::string_view name, bool opens) {
    return name.empty() ? "" : fmt::format("<{}{}>", opens ? "" : "/", name);
}

std::string blockTag(MD_BLOCKTYPE type, const void* detail, bool opens) {
    static const std::map<MD_BLOCKTYPE, std::string_view> names{{MD_BLOCK_QUOTE, "blockquote"},
                                                                {MD_BLOCK_UL, "ul"},
                                                                {MD_BLOCK_OL, "ol"},
                                                                {MD_BLOCK_LI, "li"},
                                                                {MD_BLOCK_H, "h4"},
                                                                {MD_BLOCK_P, "p"},
                                                                {MD_BLOCK_CODE, "pre"},
                                                                {MD_BLOCK_TABLE, "table"},
                                                                {MD_BLOCK_TR, "tr"},
                                                                {MD_BLOCK_TH, "th"},
                                                                {MD_BLOCK_TD, "td"}};
    if (opens && type == MD_BLOCK_OL) {
        return fmt::format("<ol start=\"{}\">", static_cast<const MD_BLOCK_OL_DETAIL*>(detail)->start);
    }
    if (opens && type == MD_BLOCK_HR) {
        return "<hr>";
    }
    return names.contains(type) ? tag(names.at(type), opens) : "";
}

// Turns md4c's stream of blocks, spans and texts into a lesson.
class MarkdownReader {
public:
    MarkdownReader(std::string_view source, Lesson& lesson) : source_(source), lesson_(lesson) {
        lesson_.steps.push_back({.passages = {{}}});
    }

    void read() {
        const MD_PARSER parser{
            .flags = MD_FLAG_NOHTML | MD_FLAG_TABLES | MD_FLAG_NOINDENTEDCODEBLOCKS,
            .enter_block = [](MD_BLOCKTYPE type, void* detail,
                              void* self) { return guarded(self, &MarkdownReader::enterBlock, type, detail); },
            .leave_block = [](MD_BLOCKTYPE type, void* detail,
                              void* self) { return guarded(self, &MarkdownReader::leaveBlock, type, detail); },
            .enter_span = [](MD_SPANTYPE type, void* detail,
                             void* self) { return guarded(self, &MarkdownReader::span, type, detail, true); },
            .leave_span = [](MD_SPANTYPE type, void* detail,
                             void* self) { return guarded(self, &MarkdownReader::span, type, detail, false); },
            .text =
                [](MD_TEXTTYPE type, const MD_CHAR* text, MD_SIZE size, void* self) {
                    return guarded(self, &MarkdownReader::addText, type, std::string_view(text, size));
                }};
        const int status = md_parse(source_.data(), static_cast<MD_SIZE>(source_.size()), &parser, this);
        if (failure_) {
            std::rethrow_exception(failure_);
        }
        if (status != 0) {
            throw InputError(place(), "this cannot be read as Markdown");
        }
    }

private:
    enum class Sink { Page, Title, Claim };

    // An exception must not pass through md4c, which is C.
    template <class Method, class... Arguments>
    static int guarded(void* self, Method method, Arguments... arguments) {
        auto& reader = *static_cast<MarkdownReader*>(self);
        try {
            if (!reader.failure_) {
                (reader.*method)(arguments...);
            }
            return 0;
        } catch (...) {
            reader.failure_ = std::current_exception();
            return -1;
        }
    }

    [[nodiscard]] Place place() const { return {lesson_.file.string(), line_}; }
    std::string& html() { return lesson_.steps.back().passages.back().html; }

    // md4c gives no line numbers, but most of its texts point into the source.
    void moveTo(std::string_view text) {
        const char* here = source_.data() + offset_;
        if (std::less_equal<>()(here, text.data()) &&
            std::less<>()(text.data(), source_.data() + source_.size())) {
            line_ += static_cast<int>(std::count(here, text.data(), '\n'));
            offset_ = text.data() - source_.data();
        }
    }

    void enterBlock(MD_BLOCKTYPE type, void* detail) {
        prose_.clear();
        const bool isOuter = ++depth_ == 2; // the document is 1
        if (type == MD_BLOCK_H && isOuter && static_cast<MD_BLOCK_H_DETAIL*>(detail)->level <= 2) {
            sink_ = Sink::Title;
        } else if (type == MD_BLOCK_CODE &&
                   equalIgnoringCase(textOf(static_cast<MD_BLOCK_CODE_DETAIL*>(detail)->lang), "claim")) {
            moveTo(textOf(static_cast<MD_BLOCK_CODE_DETAIL*>(detail)->lang));
            if (!isOuter) {
                throw InputError(place(), "a claim cannot stand within a list or a quotation");
            }
            sink_ = Sink::Claim;
        } else {
            html() += blockTag(type, detail, true);
        }
    }

    void leaveBlock(MD_BLOCKTYPE type, void* detail) {
        --depth_;
        if (sink_ == Sink::Claim) {
            lesson_.claims.push_back(parseClaim(collected_, place()));
            lesson_.steps.back().passages.back().claim = lesson_.claims.size() - 1;
            lesson_.steps.back().passages.emplace_back();
        } else if (sink_ == Sink::Title && lesson_.title.empty()) {
            lesson_.steps.front().title = lesson_.title = collected_;
        } else if (sink_ == Sink::Title) {
            beginStep();
        } else {
            html() += blockTag(type, detail, false);
        }
        sink_ = Sink::Page;
        collected_.clear();
    }

    void beginStep() {
        if (lesson_.steps.size() == 1 && lesson_.claims.empty() && html().empty()) {
            lesson_.steps.clear(); // nothing stood under the title
        }
        lesson_.steps.push_back({collected_, {{}}});
    }

    void span(MD_SPANTYPE type, void* detail, bool opens) {
        if (sink_ == Sink::Title && (type == MD_SPAN_A || type == MD_SPAN_IMG)) {
            throw InputError(place(), "a heading cannot hold a link or a picture");
        }
        if (sink_ == Sink::Title) {
            return;
        }
        if (type == MD_SPAN_IMG) {
            pictureDepth_ += opens ? 1 : -1;
            if (pictureDepth_ == (opens ? 1 : 0)) {
                html() += opens ? pictureTag(textOf(static_cast<MD_SPAN_IMG_DETAIL*>(detail)->src)) : "\">";
            }
        } else if (pictureDepth_ == 0 && type == MD_SPAN_A) {
            html() += opens ? linkTag(textOf(static_cast<MD_SPAN_A_DETAIL*>(detail)->href)) : "</a>";
        } else if (pictureDepth_ == 0) {
            html() += tag(type == MD_SPAN_EM ? "i" : (type == MD_SPAN_STRONG ? "b" : "code"), opens);
        }
    }

    std::string linkTag(std::string_view target) {
        // A link by reference has its target elsewhere, and that is where a fault is.
        const auto here = std::pair(offset_, line_);
        moveTo(target);
        const Place at = place();
        std::tie(offset_, line_) = here;
        if (!target.starts_with(actionScheme)) {
            throw InputError(at, fmt::format("a link can only act on the workbench, and {} does not: write {}",
                                             inQuotes(target), linkForm));
        }
        const Script& script = lesson_.links.emplace_back(parseScript(target.substr(actionScheme.size()), at));
        if (std::ranges::count(script, Action::Verb::Let, &Action::verb) > 0) {
            throw InputError(at, "\"let\" is for claims and curves, not for links");
        }
        return fmt::format("<a href=\"{}{}\">", actionScheme, lesson_.links.size() - 1);
    }

    std::string pictureTag(std::string_view name) {
        moveTo(name);
        const fs::path file(name);
        const std::string kind = lowerCase(file.extension().string());
        std::error_code ignored;
        const fs::path folder = fs::weakly_canonical(fs::absolute(lesson_.file).parent_path(), ignored);
        const fs::path within = fs::weakly_canonical(folder / file, ignored).lexically_relative(folder);
        if ((kind != ".png" && kind != ".jpg" && kind != ".jpeg") || name.find(':') != std::string_view::npos ||
            within.empty() || *within.begin() == ".." || !fs::is_regular_file(folder / within, ignored)) {
            throw InputError(place(),
                             fmt::format("a picture must be a PNG or JPEG file in the lesson's folder, and "
                                         "{} is not",
                                         inQuotes(name)));
        }
        return fmt::format("<img src=\"{}\" alt=\"", escaped(within.generic_string()));
    }

    void addText(MD_TEXTTYPE type, std::string_view text) {
        if (sink_ == Sink::Claim) {
            collected_ += text;
            return;
        }
        moveTo(text);
        const bool isBreak = type == MD_TEXT_BR || type == MD_TEXT_SOFTBR;
        if (sink_ == Sink::Title) {
            collected_ += isBreak ? " " : text;
        } else if (type == MD_TEXT_BR && pictureDepth_ == 0) {
            html() += "<br>";
        } else {
            html() += type == MD_TEXT_ENTITY ? std::string(text) : escaped(text);
        }
        if (type == MD_TEXT_NORMAL) {
            refuseStrayLink(text);
        }
    }

    // Markdown would show a mistyped link as plain text, and nobody would notice.
    void refuseStrayLink(std::string_view text) {
        constexpr size_t overlap = 8;
        prose_.erase(0, prose_.size() - std::min(prose_.size(), overlap)).append(text);
        if (prose_.find("(do:") != std::string::npos || prose_.find("<do:") != std::string::npos) {
            throw InputError(place(), fmt::format("this link is not of the form {}", linkForm));
        }
    }

    std::string_view source_;
    Lesson& lesson_;
    size_t offset_ = 0;
    int line_ = 1;
    int depth_ = 0;
    int pictureDepth_ = 0; // within a picture, text is its description
    Sink sink_ = Sink::Page;
    std::string collected_;
    std::string prose_;
    std::exception_ptr failure_;
};

} // namespace

void readMarkdown(std::string_view text, Lesson& lesson) {
    MarkdownReader(text, lesson).read();
}

} // namespace axon
