// The NTL side of the suite "arith": peer WORK P N prints the mean processor
// time in nanoseconds, then the value of the result at 12345.
#include <NTL/ZZ_pX.h>

#include <ctime>
#include <iostream>
#include <string>

using namespace NTL;

// sample is the polynomial of the same name in arith.go.
static ZZ_pX sample(long degree, long seed) {
  ZZ_pX f;
  for (long i = 0; i < degree; i++) {
    SetCoeff(f, i, power(conv<ZZ_p>(i + seed * degree), 65537));
  }
  SetCoeff(f, degree);
  return f;
}

int main(int argc, char **argv) {
  if (argc != 4) {
    std::cerr << "usage: peer frobenius|product P N\n";
    return 2;
  }
  const bool frobenius = std::string(argv[1]) == "frobenius";
  const ZZ p = conv<ZZ>(argv[2]);
  ZZ_p::init(p);
  const long degree = std::stol(argv[3]);
  const ZZ_pX f = sample(degree, 1), g = sample(degree, 2);

  ZZ_pX result;
  long runs = 0;
  const std::clock_t start = std::clock();
  std::clock_t spent;
  do {
    if (frobenius) {
      PowerXMod(result, p, ZZ_pXModulus(f));
    } else {
      mul(result, f, g);
    }
    runs++;
    spent = std::clock() - start;
  } while (spent < CLOCKS_PER_SEC / 2);
  std::cout << static_cast<long>(1e9 * spent / CLOCKS_PER_SEC / runs) << "\n"
            << eval(result, conv<ZZ_p>(12345)) << "\n";
}
