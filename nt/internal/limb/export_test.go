package limb

// CarrylessKaratsuba lets the calibration move the threshold.
var CarrylessKaratsuba = &carrylessKaratsuba

// The thresholds of MulLong.
var KaratsubaLimbs, KaratsubaSquareLimbs, ToomLimbs, ToomSquareLimbs = &karatsubaLimbs, &karatsubaSquareLimbs, &toomLimbs, &toomSquareLimbs
