#include "core/lessons/expression.hpp"

#include "core/formats/limits.hpp"
#include "core/formats/numbers.hpp"
#include "core/formats/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace axon {
namespace {

using NodeKind = Expression::Kind;

bool isDigit(char letter) {
    return (letter >= '0' && letter <= '9') || letter == '.';
}

// Bytes beyond ASCII are letters of other alphabets.
bool isLetter(char letter) {
    return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') || letter == '_' ||
           static_cast<unsigned char>(letter) > 127;
}

class ExpressionParser {
public:
    explicit ExpressionParser(std::string_view text) : text_(trimmed(text)) {
        constexpr size_t longest = 1000; // which also bounds the depth of the tree
        if (text_.size() > longest) {
            throw InputError({}, fmt::format("a formula may have {} letters at most", longest));
        }
    }

    Expression sum() { return chain({"+", "-"}, &ExpressionParser::product); }

    // The first of them that comes next, or nothing.
    std::string take(std::initializer_list<std::string_view> tokens) {
        skipSpace();
        for (const std::string_view token : tokens) {
            if (text_.substr(at_).starts_with(token)) {
                at_ += token.size();
                return std::string(token);
            }
        }
        return {};
    }

    void expectEnd() {
        skipSpace();
        if (at_ < text_.size()) {
            refuse("an operator");
        }
    }

    [[noreturn]] void refuse(std::string_view wanted) const {
        throw InputError(
            {}, fmt::format("{} needs {} {}", inQuotes(text_), wanted,
                            at_ < text_.size() ? "before " + inQuotes(text_.substr(at_)) : "at its end"));
    }

private:
    void skipSpace() { at_ = std::min(text_.find_first_not_of(" \t", at_), text_.size()); }

    std::string takeWhile(bool (*belongs)(char)) {
        const size_t begin = at_;
        while (at_ < text_.size() && belongs(text_[at_])) {
            ++at_;
        }
        return std::string(text_.substr(begin, at_ - begin));
    }

    [[nodiscard]] Expression writtenFrom(size_t begin, Expression expression) const {
        expression.source = trimmed(text_.substr(begin, at_ - begin));
        return expression;
    }

    Expression chain(std::initializer_list<std::string_view> operators,
                     Expression (ExpressionParser::*operand)()) {
        const size_t begin = at_;
        Expression left = (this->*operand)();
        for (std::string word = take(operators); !word.empty(); word = take(operators)) {
            Expression both{.kind = NodeKind::Operator, .word = word};
            both.operands.push_back(std::move(left));
            both.operands.push_back((this->*operand)());
            left = writtenFrom(begin, std::move(both));
        }
        return left;
    }

    Expression product() { return chain({"*", "/"}, &ExpressionParser::factor); }

    Expression factor() {
        if (++depth_ > limits::nesting) {
            refuse("fewer brackets");
        }
        const size_t begin = at_;
        Expression found = writtenFrom(begin, bareFactor());
        --depth_;
        return found;
    }

    Expression bareFactor() {
        const std::string opening = take({"-", "(", "\"", "'"});
        if (opening == "-") {
            return {.kind = NodeKind::Operator, .word = "-", .operands = {Expression(), factor()}};
        }
        if (opening == "(") {
            return closed(sum());
        }
        if (!opening.empty()) {
            return quoted(opening);
        }
        if (const std::string digits = takeWhile(isDigit); !digits.empty()) {
            if (!parseDouble(digits)) {
                throw InputError({}, inQuotes(digits) + " is not a number");
            }
            return {.number = parseDouble(digits).value_or(0)};
        }
        return nameOrCall();
    }

    Expression quoted(const std::string& quote) {
        const size_t begin = at_;
        at_ = std::min(text_.find(quote, at_), text_.size());
        if (at_ == text_.size()) {
            refuse("a closing quote");
        }
        return {.kind = NodeKind::Text, .word = std::string(text_.substr(begin, at_++ - begin))};
    }

    Expression nameOrCall() {
        Expression named{.kind = NodeKind::Name,
                         .word = takeWhile([](char letter) { return isLetter(letter) || isDigit(letter); })};
        if (named.word.empty()) {
            refuse("a number or a name");
        }
        if (take({"("}).empty()) {
            return named;
        }
        named.kind = NodeKind::Call;
        do {
            named.operands.push_back(sum());
        } while (!take({","}).empty());
        return closed(std::move(named));
    }

    Expression closed(Expression inner) {
        if (take({")"}).empty()) {
            refuse("a closing bracket");
        }
        return inner;
    }

    std::string_view text_;
    size_t at_ = 0;
    size_t depth_ = 0;
};

} // namespace

bool Expression::isConstant() const {
    return kind == NodeKind::Number ||
           (kind == NodeKind::Operator && std::ranges::all_of(operands, &Expression::isConstant));
}

bool Comparison::holds(const std::vector<double>& values) const {
    for (size_t index = 0; index < relations.size(); ++index) {
        const std::string& relation = relations[index];
        const double left = values.at(index);
        const double right = values.at(index + 1);
        const bool allowsLess = relation.starts_with('<') || relation == "!=";
        const bool allowsMore = relation.starts_with('>') || relation == "!=";
        const bool allowsEqual = relation.ends_with('=') && relation != "!=";
        if (!((allowsLess && left < right) || (allowsMore && left > right) || (allowsEqual && left == right))) {
            return false;
        }
    }
    return true;
}

Expression parseExpression(std::string_view text) {
    ExpressionParser parser(text);
    Expression expression = parser.sum();
    parser.expectEnd();
    return expression;
}

Comparison parseComparison(std::string_view text) {
    ExpressionParser parser(text);
    Comparison comparison{.sides = {parser.sum()}, .source = std::string(trimmed(text))};
    const auto relation = [&] { return parser.take({"<=", ">=", "==", "!=", "<", ">"}); };
    for (std::string word = relation(); !word.empty(); word = relation()) {
        comparison.relations.push_back(word);
        comparison.sides.push_back(parser.sum());
    }
    if (comparison.relations.empty()) {
        parser.refuse("one of < <= > >= == !=");
    }
    parser.expectEnd();
    if (std::ranges::all_of(comparison.sides, &Expression::isConstant)) {
        throw InputError({}, inQuotes(comparison.source) + " measures nothing");
    }
    return comparison;
}

double evaluate(const Expression& expression, const std::function<double(const Expression&)>& measure) {
    if (expression.kind == NodeKind::Number) {
        return expression.number;
    }
    if (expression.kind != NodeKind::Operator) {
        return measure(expression);
    }
    const double left = evaluate(expression.operands[0], measure);
    const double right = evaluate(expression.operands[1], measure);
    switch (expression.word[0]) {
    case '+':
        return left + right;
    case '-':
        return left - right;
    case '*':
        return left * right;
    default:
        return left / right;
    }
}

} // namespace axon
