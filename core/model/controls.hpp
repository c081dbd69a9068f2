#pragma once

#include "core/model/setup.hpp"
#include "core/params/report.hpp"

namespace axon {

// A [[control]]: a slider or switch on parameters, a switch on a parameter set, or a choice among set-ups.
struct Control {
    struct Choice {
        std::string name;
        std::string description;
        std::vector<std::string> paramSets;
        std::vector<std::string> taskOptions;
        std::filesystem::path patterns;
        std::filesystem::path weights;
        std::optional<int> minusCycles;
    };
    enum class Type { Slider, Switch, Choice };

    std::string name;
    std::string description;
    Type type = Type::Slider;
    std::vector<std::string> params; // "SELECTOR:Path", all set alike
    std::string paramSet;            // of a switch, which starts off
    double min = 0;
    double max = 1;
    double step = 0;
    std::vector<Choice> choices; // the first is the default
    Place place;
};

// Throws an InputError.
std::vector<Control> controlsOf(const Model& model);
// Refuses a control whose parameters the network lacks.
void checkControls(const Model& model, const ParamReport& params);

// Puts "Name=Value" into the list, in place of an earlier value. Throws an InputError with no place if the
// model has no such control, or it cannot take the value.
void setControl(const Model& model, std::vector<std::string>& settings, std::string_view name,
                std::string_view value);
// The present value: a number, "on" or "off", or a choice's name.
std::string controlValue(const Control& control, const std::vector<std::string>& settings,
                         const ParamReport& params);

// Turns the request's controls into settings, sets and files. What the request already gives wins.
SetupRequest withControls(const Model& model, SetupRequest request);

// The files that the model names, except the patterns of [train].
std::vector<std::filesystem::path> sideFiles(const Model& model);

} // namespace axon
