#pragma once

#include "core/sim/outline.hpp"

#include <QComboBox>

namespace axon::views {

// Every variable that the network can show, under its group's heading and beside its meaning.
class VariableChooser : public QComboBox {
public:
    explicit VariableChooser(QWidget* parent = nullptr);

    void offer(const Outline& outline);
    // Takes any spelling that the outline knows.
    void choose(const Outline& outline, const std::string& name);
    [[nodiscard]] QString currentMeaning() const;

    void showPopup() override;

private:
    void addHeading(const QString& text);
    void addVariable(const QString& name, std::string_view meaning);
};

} // namespace axon::views
