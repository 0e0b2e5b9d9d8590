package limb

// CarrylessKaratsuba lets the calibration move the threshold.
var CarrylessKaratsuba = &carrylessKaratsuba
