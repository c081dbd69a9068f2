#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

// Arithmetic on what can be measured. It has no loops and no effects. All errors are InputErrors with no place.
namespace axon {

struct Expression {
    enum class Kind { Number, Text, Name, Call, Operator };

    Kind kind = Kind::Number;
    std::string word; // the text, the name, the function or the operator
    double number = 0;
    std::vector<Expression> operands;
    std::string source; // as it was written

    [[nodiscard]] bool isConstant() const;
};

// Such as "0.1 < x <= 0.2".
struct Comparison {
    std::vector<Expression> sides;
    std::vector<std::string> relations; // between neighbouring sides
    std::string source;

    // For the values of the sides. Nothing holds of NaN.
    [[nodiscard]] bool holds(const std::vector<double>& values) const;
};

Expression parseExpression(std::string_view text);
Comparison parseComparison(std::string_view text);

// `measure` gives the value of a name or a call.
double evaluate(const Expression& expression, const std::function<double(const Expression&)>& measure);

} // namespace axon
