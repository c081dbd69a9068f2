#include "core/lessons/markdown.hpp"

#include "core/formats/limits.hpp"
#include "core/formats/text.hpp"
#include "core/lessons/markdown_limits.hpp"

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

bool nests(MD_BLOCKTYPE type) {
    return type == MD_BLOCK_QUOTE || type == MD_BLOCK_UL || type == MD_BLOCK_OL;
}

// Turns md4c's stream of blocks, spans and texts into a lesson.
class MarkdownReader {
public:
    MarkdownReader(std::string_view source, Lesson& lesson) : source_(source), lesson_(lesson) {
        lesson_.steps.push_back({.passages = {{}}});
        for (size_t at = source.find('\n'); at != std::string_view::npos; at = source.find('\n', at + 1)) {
            lineEnds_.push_back(at);
        }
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
        if (std::less_equal<>()(source_.data(), text.data()) &&
            std::less<>()(text.data(), source_.data() + source_.size())) {
            const auto end =
                std::ranges::lower_bound(lineEnds_, static_cast<size_t>(text.data() - source_.data()));
            line_ = static_cast<int>(end - lineEnds_.begin()) + 1;
        }
    }

    // The fault is told at the next text, since only that has a line.
    void nest(bool opens) {
        nesting_ = opens ? nesting_ + 1 : nesting_ - 1;
        isTooDeep_ = isTooDeep_ || nesting_ > limits::nesting;
        if (!opens) {
            refuseIfTooDeep();
        }
    }

    void refuseIfTooDeep() const {
        if (isTooDeep_) {
            throw nestingError(place());
        }
    }

    void enterBlock(MD_BLOCKTYPE type, void* detail) {
        prose_.clear();
        budget_.addPart(place());
        if (nests(type)) {
            nest(true);
        }
        const bool isOuter = ++depth_ == 2; // the document is 1
        if (type == MD_BLOCK_H && isOuter && static_cast<MD_BLOCK_H_DETAIL*>(detail)->level <= 2) {
            budget_ = {};
            sink_ = Sink::Title;
        } else if (type == MD_BLOCK_CODE &&
                   equalIgnoringCase(textOf(static_cast<MD_BLOCK_CODE_DETAIL*>(detail)->lang), "claim")) {
            moveTo(textOf(static_cast<MD_BLOCK_CODE_DETAIL*>(detail)->lang));
            if (!isOuter) {
                throw InputError(place(), "a claim cannot stand within a list or a quotation");
            }
            budget_.addClaim(place());
            sink_ = Sink::Claim;
        } else {
            html() += blockTag(type, detail, true);
        }
    }

    void leaveBlock(MD_BLOCKTYPE type, void* detail) {
        --depth_;
        if (nests(type)) {
            nest(false);
        }
        if (sink_ == Sink::Claim) {
            lesson_.claims.push_back(parseClaim(collected_, place()));
            lesson_.steps.back().passages.back().claim = lesson_.claims.size() - 1;
            lesson_.steps.back().passages.emplace_back();
        } else if (sink_ == Sink::Title && lesson_.title.empty()) {
            readHeading(lesson_.steps.front());
            lesson_.title = lesson_.steps.front().title;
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
        lesson_.steps.push_back({.passages = {{}}});
        readHeading(lesson_.steps.back());
    }

    // A title, which may end in "{workspace=NAME}".
    void readHeading(Lesson::Step& step) {
        step.title = collected_;
        const size_t brace = collected_.rfind('{');
        const size_t equals = collected_.find('=', brace);
        const auto between = [this](size_t open, size_t close) {
            return std::string(trimmed(std::string_view(collected_).substr(open + 1, close - open - 1)));
        };
        if (equals == std::string::npos || !collected_.ends_with('}') ||
            !equalIgnoringCase(between(brace, equals), "workspace")) {
            return;
        }
        step.title = trimmed(std::string_view(collected_).substr(0, brace));
        step.workspace = lowerCase(between(equals, collected_.size() - 1));
        if (std::ranges::find(workspaceNames(), step.workspace) == workspaceNames().end()) {
            throw InputError(place(), fmt::format("there is no workspace {}{}", inQuotes(step.workspace),
                                                  suggestion(step.workspace, workspaceNames())));
        }
    }

    void span(MD_SPANTYPE type, void* detail, bool opens) {
        nest(opens);
        if (opens && !isTooDeep_) {
            budget_.addPart(place());
        }
        if (opens && type == MD_SPAN_A) {
            countTarget(static_cast<MD_SPAN_A_DETAIL*>(detail)->href,
                        static_cast<MD_SPAN_A_DETAIL*>(detail)->title);
        } else if (opens && type == MD_SPAN_IMG) {
            countTarget(static_cast<MD_SPAN_IMG_DETAIL*>(detail)->src,
                        static_cast<MD_SPAN_IMG_DETAIL*>(detail)->title);
        }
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

    // Each use of a reference repeats its target, so a short text can stand for a very long one.
    void countTarget(const MD_ATTRIBUTE& target, const MD_ATTRIBUTE& title) {
        targetBytes_ += target.size + title.size;
        if (targetBytes_ > limits::lessonBytes) {
            throw InputError(place(),
                             fmt::format("with their references written out, the links pass a lesson's "
                                         "limit of {} MiB",
                                         limits::lessonBytes / limits::mebibyte));
        }
    }

    std::string linkTag(std::string_view target) {
        // A link by reference has its target elsewhere, and that is where a fault is.
        const int here = line_;
        moveTo(target);
        const Place at = place();
        line_ = here;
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
        if (type == MD_TEXT_BR || (sink_ == Sink::Claim && text == "\n")) {
            budget_.addPart(place());
        }
        if (sink_ == Sink::Claim) {
            budget_.addText(text.size(), place());
            collected_ += text;
            return;
        }
        moveTo(text);
        refuseIfTooDeep();
        budget_.addText(text.size(), place());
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
    std::vector<size_t> lineEnds_;
    int line_ = 1;
    int depth_ = 0;
    StepBudget budget_;
    size_t nesting_ = 0;
    bool isTooDeep_ = false;
    uint64_t targetBytes_ = 0;
    int pictureDepth_ = 0; // within a picture, text is its description
    Sink sink_ = Sink::Page;
    std::string collected_;
    std::string prose_;
    std::exception_ptr failure_;
};

} // namespace

void readMarkdown(std::string_view text, Lesson& lesson) {
    checkLines(text, {lesson.file.string()});
    MarkdownReader(text, lesson).read();
}

} // namespace axon
