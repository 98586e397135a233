-- Runs one program on MAME's 48GX, for emulator.js: the file `program` has its nibbles in hex. Prints level 1.
local machine = manager.machine
local cpu = machine.devices[":maincpu"]
local memory = cpu.spaces.program
local sleeping = emu.item(cpu.items["0/m_sleeping"])
local STACK_TOP, FREE = 0x806F8, 0x807ED
-- Free memory that the program's own objects do not reach before it has been copied.
local SPARE = 0xA0000

local function nibbles(address, count)
  local digits = {}
  for i = 1, count do digits[i] = ("%X"):format(memory:read_u8(address + i - 1) & 15) end
  return table.concat(digits)
end

local function store(address, digits)
  for i = 1, #digits do memory:write_u8(address + i - 1, tonumber(digits:sub(i, i), 16)) end
end

local function pointer(address) return tonumber(nibbles(address, 5):reverse(), 16) end
local function field(value) return ("%05X"):format(value):reverse() end

local function waitForSleep()
  local frames = 0
  repeat
    coroutine.yield()
    frames = sleeping:read(0) == 1 and frames + 1 or 0
  until frames == 16
end

local function press(line, mask)
  for _, isDown in ipairs({ 1, 0 }) do
    machine.ioport.ports[":LINE" .. line]:field(mask):set_value(isDown)
    for _ = 1, 5 do coroutine.yield() end
  end
  waitForSleep()
end

emu.register_frame_done(coroutine.wrap(function()
  waitForSleep()
  press(8, 1) -- NO, to "Try To Recover Memory?"
  -- :: ' program TOTEMPOB COLA EVAL ;
  store(SPARE, field(0x02D9D) .. field(0x06E97) .. io.open("program"):read("a")
    .. field(0x06657) .. field(0x06FD1) .. field(0x06F8E) .. field(0x0312B))
  store(STACK_TOP, field(pointer(STACK_TOP) - 5))
  store(FREE, field(pointer(FREE) - 1))
  store(pointer(STACK_TOP), field(SPARE))
  press(6, 8) -- EVAL
  print(nibbles(pointer(pointer(STACK_TOP)), 21))
  machine:exit()
  while true do coroutine.yield() end
end))
