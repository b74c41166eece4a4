#include "app/interrupt.h"

#include <semaphore.h>

#include <csignal>

namespace loopwright {
namespace {

// A signal handler may do little more than post a semaphore; a thread waits for it and does the rest.
sem_t signalled;

void handleWith(void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESETHAND | SA_RESTART;
  for (const int number : {SIGINT, SIGTERM}) sigaction(number, &action, nullptr);
}

}  // namespace

Interrupt::Interrupt() {
  sem_init(&signalled, 0, 0);
  listener_ = std::thread([this] {
    while (sem_wait(&signalled) != 0) {
    }
    source_.request_stop();
  });
  handleWith([](int) { sem_post(&signalled); });
}

Interrupt::~Interrupt() {
  handleWith(SIG_DFL);
  sem_post(&signalled);
  listener_.join();
}

}  // namespace loopwright
