#pragma once

#include "views/session/run_until.hpp"

#include <QDialog>

class QComboBox;
class QFormLayout;
class QLabel;
class QLineEdit;
class QSpinBox;

namespace axon::views {

// Asks what to run until, and starts the run. It keeps its entries from one time to the next.
class UntilForm : public QDialog {
    Q_OBJECT

public:
    UntilForm(Session& session, QWidget* parent);

    // Opens it, filled in from the picked unit and the present mode.
    void offer();
    void accept() override;

private:
    // Conditions that others have added follow these.
    enum Kind { Spikes, Crosses, WrongTrial, Pattern, NamedEvent, FirstAdded };

    template <class Field>
    Field* addRow(const QString& label, const char* name);
    void fillKinds();
    void fillNames();
    void fitToKind();
    void fitToLayer();
    [[nodiscard]] int kind() const;
    [[nodiscard]] QString complaint() const;
    [[nodiscard]] StopCondition condition() const;

    Session& session_;
    QFormLayout* form_;
    QComboBox* kind_;
    QComboBox* layer_;
    QSpinBox* unit_;
    QComboBox* variable_;
    QComboBox* direction_;
    QLineEdit* value_;
    QComboBox* pattern_;
    QComboBox* event_;
    QComboBox* mode_;
    QLabel* complaint_;
    std::optional<UnitRef> filledFrom_;
};

} // namespace axon::views
