#pragma once

#include "core/model/controls.hpp"
#include "views/session/settings/control_link.hpp"

#include <QObject>

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QGridLayout;
class QLabel;
class QSlider;
class QToolButton;
class QWidget;

namespace axon::views {

// The widgets of one control, as a new row of a grid. The grid's widget owns them and this.
class ControlRow : public QObject {
    Q_OBJECT

public:
    ControlRow(Control control, QGridLayout& grid);

    [[nodiscard]] const Control& control() const { return control_; }
    void show(const ControlState& state);

signals:
    void moved(const std::string& value);
    void putBack();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    template <class Field>
    Field* make(const char* kind);
    void addSlider(QGridLayout& grid, int row);
    void addChoices(QGridLayout& grid, int row);
    void showNumber(const ControlState& state);

    Control control_;
    double step_ = 1;
    QWidget* page_;
    QLabel* name_;
    QToolButton* mark_;
    // Those of its type; the others stay null.
    QSlider* slider_ = nullptr;
    QDoubleSpinBox* number_ = nullptr;
    QCheckBox* switch_ = nullptr;
    QComboBox* choices_ = nullptr;
};

} // namespace axon::views
