#pragma once

#include "views/charts/artwork.hpp"

#include <QWidget>

class QFormLayout;
class QLineEdit;

namespace axon::views {

// The fields for a figure's title, axes and legend.
class CaptionsForm : public QWidget {
    Q_OBJECT

public:
    CaptionsForm(Captions first, QWidget* parent);

    // An end of a range that is left empty stays as it was.
    [[nodiscard]] Captions captions() const;
    // What is wrong with a range; empty if nothing is.
    [[nodiscard]] QString fault() const;

signals:
    void changed();

private:
    struct AxisFields {
        QLineEdit* label = nullptr;
        QLineEdit* low = nullptr; // null if the axis has no range
        QLineEdit* high = nullptr;
    };

    QLineEdit* makeField(const QString& name, const QString& meaning, const QString& text);
    void addAxis(QFormLayout& form, const Captions::Axis& axis);

    Captions first_;
    QLineEdit* title_;
    QLineEdit* note_;
    std::vector<AxisFields> axes_;
    std::vector<QLineEdit*> legend_;
};

} // namespace axon::views
