#pragma once

#include "core/experiments/sweep.hpp"
#include "core/params/report.hpp"

#include <QWidget>

#include <memory>

class QComboBox;
class QLineEdit;
class QSpinBox;
class QStringListModel;

namespace axon::views {

// One parameter of the open model and the values to try, as a list or as steps between two ends.
class VariationFields : public QWidget {
    Q_OBJECT

public:
    // The fields' object names begin with `name`, and their accessible names with `title`.
    VariationFields(const QString& name, const QString& title, QWidget* parent);

    void setReport(std::shared_ptr<const ParamReport> report);
    // With values around its present one.
    void propose(const QString& selector, const QString& path);
    // Throws an InputError with no place.
    [[nodiscard]] Variation variation() const;

signals:
    void submitted();

private:
    [[nodiscard]] std::string selector() const;
    [[nodiscard]] std::string path() const;
    [[nodiscard]] std::vector<std::string> steppedValues(const ParamInfo& info) const;
    void offerValues();
    void showSpacing();

    std::shared_ptr<const ParamReport> report_ = std::make_shared<ParamReport>();
    QComboBox* selector_;
    QLineEdit* path_;
    QStringListModel* paths_;
    QComboBox* spacing_;
    QLineEdit* list_;
    QWidget* range_;
    QLineEdit* from_;
    QLineEdit* to_;
    QSpinBox* count_;
};

} // namespace axon::views
