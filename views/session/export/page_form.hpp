#pragma once

#include "views/session/export/page_setup.hpp"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QFontComboBox;
class QLineEdit;
class QSpinBox;

namespace axon::views {

// The fields for a figure's format, size and font.
class PageForm : public QWidget {
    Q_OBJECT

public:
    PageForm(const PageSetup& first, QWidget* parent);

    // It may have a fault.
    [[nodiscard]] PageSetup setup() const;

signals:
    void changed();

private:
    void layOut();
    void showSize(QSizeF size);
    void usePreset(int index);
    void convertSize();
    void noteChange();

    QComboBox* format_;
    QComboBox* preset_;
    QLineEdit* width_;
    QLineEdit* height_;
    QComboBox* unit_;
    QSpinBox* dpi_;
    QFontComboBox* family_;
    QDoubleSpinBox* points_;
    QCheckBox* white_;
    PageSetup::Unit typedUnit_; // that the width and the height are in
};

// NaN unless it is a finite number. A comma may stand for the point.
double typedNumber(QString text);

} // namespace axon::views
