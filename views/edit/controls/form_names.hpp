#pragma once

#include <QString>

#include <string_view>

namespace axon::views {

// What a model's form in one algorithm is called, beside its twins.
struct FormNames {
    QString objectName;
    QString onButton;
    QString tip;
    QString inMenu;
    QString inCaption;
};

FormNames formOf(std::string_view algorithm);

} // namespace axon::views
