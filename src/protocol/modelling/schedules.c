#include "protocol/modelling/schedules.h"

// clang-format off
/* steps, temperature, squeeze, volumes, sums, dihedrals, isomers, preferences, repulsion,
 * attraction, doubt, coarse */

const dgf_stage dgf_unfold[] = {
    {60,   0,      0.0005F,  0,    0.3F,  0,    0,    0,      0,     0,      0,     true},
    {0}};

const dgf_stage dgf_try_hand[] = {
    {60,   0,      0.003F,   1,    0.3F,  0.3F, 0.05F,0,      0.02F, 0,      0,     true},
    {0}};

#define FLATTEN_AND_COOL \
    {500,  0.05F,  0.3F,     1,    0.3F,  0.4F, 0.05F,0.02F,  0.1F,  0,      0.3F,  true}, \
    {400,  0.02F,  DGF_FLAT, 1,    0.3F,  0.4F, 0.05F,0.015F, 0.15F, 0.02F,  1,     true}, \
    {500,  0.003F, DGF_FLAT, 1,    0.25F, 0.4F, 1,    0.005F, 0.15F, 0.02F,  1,     false}

const dgf_stage dgf_fold_stages[] = {
    {400,  0.08F,  0.005F,   1,    0.3F,  0.3F, 0.05F,0,      0.05F, 0,      0.04F, true},
    FLATTEN_AND_COOL,
    {0}};

const dgf_stage dgf_reheat[] = {
    {400,  0.1F,   0.005F,   1,    0.3F,  0.3F, 0.05F,0,      0.05F, 0,      0.04F, true},
    FLATTEN_AND_COOL,
    {0}};

const dgf_stage dgf_loop_stages[] = {
    {100,  0,      0.002F,   0.3F, 0.1F,  0.1F, 0.1F, 0,      0.02F, 0,      0,     true},
    {400,  0.16F,  0.005F,   1,    0.3F,  0.3F, 0.5F, 0.04F,  0.03F, 0.06F,  0.02F, true},
    {500,  0.08F,  0.3F,     1,    0.3F,  0.4F, 0.5F, 0.03F,  0.06F, 0.05F,  0.1F,  true},
    {400,  0.02F,  DGF_FLAT, 1,    0.3F,  0.4F, 1,    0.02F,  0.15F, 0.03F,  0.3F,  true},
    {600,  0.003F, DGF_FLAT, 1,    0.25F, 0.4F, 1,    0.005F, 0.15F, 0.02F,  0.5F,  false},
    {0}};

const dgf_stage dgf_warm[] = {
    {200,  0.03F,  DGF_FLAT, 1,    0.3F,  0.4F, 0.3F, 0.015F, 0.1F,  0.015F, 0.3F,  false},
    {600,  0.003F, DGF_FLAT, 1,    0.25F, 0.4F, 1,    0.005F, 0.15F, 0.015F, 0.5F,  false},
    {0}};

const dgf_stage dgf_dock_stages[] = {
    {60,   0,      0.002F,   1,    0.1F,  0.1F, 1,    0,      0,     0,      0,     true},
    {200,  0.05F,  0.01F,    1,    0.2F,  0.3F, 1,    0.01F,  0.05F, 0,      0,     true},
    {300,  0.03F,  0.3F,     1,    0.2F,  0.4F, 1,    0.01F,  0.1F,  0.02F,  0,     true},
    {300,  0.003F, DGF_FLAT, 1,    0.25F, 0.4F, 1,    0.004F, 0.15F, 0.015F, 0.5F,  false},
    {0}};

const dgf_stage dgf_finish[] = {
    {150,  0,      DGF_FLAT, 1,    0.25F, 0.4F, 1,    0.004F, 0.15F, 0.014F, 1,     false},
    {0}};

const dgf_stage dgf_dock_finish[] = {
    {150,  0,      DGF_FLAT, 1,    0.25F, 0.4F, 1,    0.004F, 0.15F, 0.008F, 0.5F,  false},
    {0}};

const dgf_stage dgf_settle[] = {
    {100,  0,      DGF_FLAT, 1,    0.25F, 0.4F, 1,    0.004F, 0.15F, 0.014F, 1,     false},
    {0}};
// clang-format on
