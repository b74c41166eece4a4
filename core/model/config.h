#pragma once

#include <Eigen/Core>
#include <vector>

namespace loopwright {

/// The value of every independent joint, in radians and metres, in the order of `Mechanism::joints`.
using Config = Eigen::VectorXd;
using ConfigView = Eigen::Ref<const Eigen::VectorXd>;
using ConfigRef = Eigen::Ref<Eigen::VectorXd>;

/// Waypoints, between which the joints move linearly.
using Path = std::vector<Config>;

/// Vectors of one size in one block of memory. Appending invalidates the views taken before.
class VectorList {
 public:
  explicit VectorList(int width = 0) : width_(width) {}

  int width() const { return width_; }
  int size() const { return size_; }
  bool empty() const { return size_ == 0; }
  const double* data(int index = 0) const { return values_.data() + static_cast<size_t>(index) * width_; }
  double* data(int index = 0) { return values_.data() + static_cast<size_t>(index) * width_; }

  Eigen::Map<const Eigen::VectorXd> operator[](int index) const { return {data(index), width_}; }
  Eigen::Map<Eigen::VectorXd> operator[](int index) { return {data(index), width_}; }
  Eigen::Map<const Eigen::VectorXd> back() const { return (*this)[size_ - 1]; }

  /// Keeps the memory when it shrinks.
  void resize(int size) {
    size_ = size;
    if (values_.size() < static_cast<size_t>(size) * width_) values_.resize(static_cast<size_t>(size) * width_);
  }
  void clear() { size_ = 0; }
  /// `vector` must not be a view of this list.
  void append(const ConfigView& vector) {
    resize(size_ + 1);
    (*this)[size_ - 1] = vector;
  }

 private:
  int width_;
  int size_ = 0;
  std::vector<double> values_;
};

}  // namespace loopwright
