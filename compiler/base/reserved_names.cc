// The lists come from `c++ -std=gnu++17 -dM -E` on the runtime's headers, with
// GCC and Clang, glibc, and the oldest and newest FlatBuffers. To that are
// added the keywords of those compilers and of Microsoft's. A macro that stands
// for itself does no harm, and is left out. tests/cli/headings_test.sh checks
// the lists against the headers that are installed.

#include "compiler/base/reserved_names.h"

#include <algorithm>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/ascii.h"
#include "compiler/base/text.h"

namespace bijou::compiler {
namespace {

constexpr std::string_view kLibraryMacros =
    "ADJ_ESTERROR ADJ_FREQUENCY ADJ_MAXERROR ADJ_MICRO ADJ_NANO ADJ_OFFSET "
    "ADJ_OFFSET_SINGLESHOT ADJ_OFFSET_SS_READ ADJ_SETOFFSET ADJ_STATUS "
    "ADJ_TAI ADJ_TICK ADJ_TIMECONST AIO_PRIO_DELTA_MAX ATOMIC_BOOL_LOCK_FREE "
    "ATOMIC_CHAR16_T_LOCK_FREE ATOMIC_CHAR32_T_LOCK_FREE "
    "ATOMIC_CHAR_LOCK_FREE ATOMIC_FLAG_INIT ATOMIC_INT_LOCK_FREE "
    "ATOMIC_LLONG_LOCK_FREE ATOMIC_LONG_LOCK_FREE ATOMIC_POINTER_LOCK_FREE "
    "ATOMIC_SHORT_LOCK_FREE ATOMIC_VAR_INIT ATOMIC_WCHAR_T_LOCK_FREE "
    "BC_BASE_MAX BC_DIM_MAX BC_SCALE_MAX BC_STRING_MAX BIG_ENDIAN BOOL_MAX "
    "BOOL_WIDTH BUFSIZ BYTE_ORDER CHARCLASS_NAME_MAX CHAR_BIT CHAR_MAX "
    "CHAR_MIN CHAR_WIDTH CLOCKS_PER_SEC CLOCK_BOOTTIME CLOCK_BOOTTIME_ALARM "
    "CLOCK_MONOTONIC CLOCK_MONOTONIC_COARSE CLOCK_MONOTONIC_RAW "
    "CLOCK_PROCESS_CPUTIME_ID CLOCK_REALTIME CLOCK_REALTIME_ALARM "
    "CLOCK_REALTIME_COARSE CLOCK_TAI CLOCK_THREAD_CPUTIME_ID "
    "CLONE_CHILD_CLEARTID CLONE_CHILD_SETTID CLONE_DETACHED CLONE_FILES "
    "CLONE_FS CLONE_IO CLONE_NEWCGROUP CLONE_NEWIPC CLONE_NEWNET CLONE_NEWNS "
    "CLONE_NEWPID CLONE_NEWTIME CLONE_NEWUSER CLONE_NEWUTS CLONE_PARENT "
    "CLONE_PARENT_SETTID CLONE_PIDFD CLONE_PTRACE CLONE_SETTLS CLONE_SIGHAND "
    "CLONE_SYSVSEM CLONE_THREAD CLONE_UNTRACED CLONE_VFORK CLONE_VM "
    "CLOSE_RANGE_CLOEXEC CLOSE_RANGE_UNSHARE COLL_WEIGHTS_MAX CPU_ALLOC "
    "CPU_ALLOC_SIZE CPU_AND CPU_AND_S CPU_CLR CPU_CLR_S CPU_COUNT CPU_COUNT_S "
    "CPU_EQUAL CPU_EQUAL_S CPU_FREE CPU_ISSET CPU_ISSET_S CPU_OR CPU_OR_S "
    "CPU_SET CPU_SETSIZE CPU_SET_S CPU_XOR CPU_XOR_S CPU_ZERO CPU_ZERO_S "
    "CSIGNAL DELAYTIMER_MAX E2BIG EACCES EADDRINUSE EADDRNOTAVAIL EADV "
    "EAFNOSUPPORT EAGAIN EALREADY EBADE EBADF EBADFD EBADMSG EBADR EBADRQC "
    "EBADSLT EBFONT EBUSY ECANCELED ECHILD ECHRNG ECOMM ECONNABORTED "
    "ECONNREFUSED ECONNRESET EDEADLK EDEADLOCK EDESTADDRREQ EDOM EDOTDOT "
    "EDQUOT EEXIST EFAULT EFBIG EHOSTDOWN EHOSTUNREACH EHWPOISON EIDRM EILSEQ "
    "EINPROGRESS EINTR EINVAL EIO EISCONN EISDIR EISNAM EKEYEXPIRED "
    "EKEYREJECTED EKEYREVOKED EL2HLT EL2NSYNC EL3HLT EL3RST ELIBACC ELIBBAD "
    "ELIBEXEC ELIBMAX ELIBSCN ELNRNG ELOOP EMEDIUMTYPE EMFILE EMLINK EMSGSIZE "
    "EMULTIHOP ENAMETOOLONG ENAVAIL ENETDOWN ENETRESET ENETUNREACH ENFILE "
    "ENOANO ENOBUFS ENOCSI ENODATA ENODEV ENOENT ENOEXEC ENOKEY ENOLCK "
    "ENOLINK ENOMEDIUM ENOMEM ENOMSG ENONET ENOPKG ENOPROTOOPT ENOSPC ENOSR "
    "ENOSTR ENOSYS ENOTBLK ENOTCONN ENOTDIR ENOTEMPTY ENOTNAM ENOTRECOVERABLE "
    "ENOTSOCK ENOTSUP ENOTTY ENOTUNIQ ENXIO EOF EOPNOTSUPP EOVERFLOW "
    "EOWNERDEAD EPERM EPFNOSUPPORT EPIPE EPROTO EPROTONOSUPPORT EPROTOTYPE "
    "ERANGE EREMCHG EREMOTE EREMOTEIO ERESTART ERFKILL EROFS ESHUTDOWN "
    "ESOCKTNOSUPPORT ESPIPE ESRCH ESRMNT ESTALE ESTRPIPE ETIME ETIMEDOUT "
    "ETOOMANYREFS ETXTBSY EUCLEAN EUNATCH EUSERS EWOULDBLOCK EXDEV EXFULL "
    "EXIT_FAILURE EXIT_SUCCESS EXPR_NEST_MAX FD_CLR FD_ISSET FD_SET "
    "FD_SETSIZE FD_ZERO FILENAME_MAX FOPEN_MAX F_LOCK F_OK F_TEST F_TLOCK "
    "F_ULOCK HOST_NAME_MAX INT16_C INT16_MAX INT16_MIN INT16_WIDTH INT32_C "
    "INT32_MAX INT32_MIN INT32_WIDTH INT64_C INT64_MAX INT64_MIN INT64_WIDTH "
    "INT8_C INT8_MAX INT8_MIN INT8_WIDTH INTMAX_C INTMAX_MAX INTMAX_MIN "
    "INTMAX_WIDTH INTPTR_MAX INTPTR_MIN INTPTR_WIDTH INT_FAST16_MAX "
    "INT_FAST16_MIN INT_FAST16_WIDTH INT_FAST32_MAX INT_FAST32_MIN "
    "INT_FAST32_WIDTH INT_FAST64_MAX INT_FAST64_MIN INT_FAST64_WIDTH "
    "INT_FAST8_MAX INT_FAST8_MIN INT_FAST8_WIDTH INT_LEAST16_MAX "
    "INT_LEAST16_MIN INT_LEAST16_WIDTH INT_LEAST32_MAX INT_LEAST32_MIN "
    "INT_LEAST32_WIDTH INT_LEAST64_MAX INT_LEAST64_MIN INT_LEAST64_WIDTH "
    "INT_LEAST8_MAX INT_LEAST8_MIN INT_LEAST8_WIDTH INT_MAX INT_MIN INT_WIDTH "
    "IOV_MAX LC_ADDRESS LC_ADDRESS_MASK LC_ALL LC_ALL_MASK LC_COLLATE "
    "LC_COLLATE_MASK LC_CTYPE LC_CTYPE_MASK LC_GLOBAL_LOCALE "
    "LC_IDENTIFICATION LC_IDENTIFICATION_MASK LC_MEASUREMENT "
    "LC_MEASUREMENT_MASK LC_MESSAGES LC_MESSAGES_MASK LC_MONETARY "
    "LC_MONETARY_MASK LC_NAME LC_NAME_MASK LC_NUMERIC LC_NUMERIC_MASK "
    "LC_PAPER LC_PAPER_MASK LC_TELEPHONE LC_TELEPHONE_MASK LC_TIME "
    "LC_TIME_MASK LINE_MAX LITTLE_ENDIAN LLONG_MAX LLONG_MIN LLONG_WIDTH "
    "LOGIN_NAME_MAX LONG_BIT LONG_LONG_MAX LONG_LONG_MIN LONG_MAX LONG_MIN "
    "LONG_WIDTH L_INCR L_SET L_XTND L_ctermid L_cuserid L_tmpnam MAX_CANON "
    "MAX_INPUT MB_CUR_MAX MB_LEN_MAX MOD_CLKA MOD_CLKB MOD_ESTERROR "
    "MOD_FREQUENCY MOD_MAXERROR MOD_MICRO MOD_NANO MOD_OFFSET MOD_STATUS "
    "MOD_TAI MOD_TIMECONST MQ_PRIO_MAX NAME_MAX NFDBITS NGROUPS_MAX NL_ARGMAX "
    "NL_LANGMAX NL_MSGMAX NL_NMAX NL_SETMAX NL_TEXTMAX NULL NZERO PATH_MAX "
    "PDP_ENDIAN PIPE_BUF PTHREAD_ADAPTIVE_MUTEX_INITIALIZER_NP "
    "PTHREAD_ATTR_NO_SIGMASK_NP PTHREAD_BARRIER_SERIAL_THREAD "
    "PTHREAD_CANCELED PTHREAD_COND_INITIALIZER PTHREAD_DESTRUCTOR_ITERATIONS "
    "PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP PTHREAD_KEYS_MAX "
    "PTHREAD_MUTEX_INITIALIZER PTHREAD_ONCE_INIT "
    "PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP PTHREAD_RWLOCK_INITIALIZER "
    "PTHREAD_RWLOCK_WRITER_NONRECURSIVE_INITIALIZER_NP PTHREAD_STACK_MIN "
    "PTRDIFF_MAX PTRDIFF_MIN PTRDIFF_WIDTH P_tmpdir RAND_MAX RENAME_EXCHANGE "
    "RENAME_NOREPLACE RENAME_WHITEOUT RE_DUP_MAX RTSIG_MAX R_OK SCHAR_MAX "
    "SCHAR_MIN SCHAR_WIDTH SCHED_BATCH SCHED_DEADLINE SCHED_FIFO SCHED_IDLE "
    "SCHED_ISO SCHED_OTHER SCHED_RESET_ON_FORK SCHED_RR SEEK_CUR SEEK_DATA "
    "SEEK_END SEEK_HOLE SEEK_SET SEM_VALUE_MAX SHRT_MAX SHRT_MIN SHRT_WIDTH "
    "SIG_ATOMIC_MAX SIG_ATOMIC_MIN SIG_ATOMIC_WIDTH SIZE_MAX SIZE_WIDTH "
    "SSIZE_MAX STA_CLK STA_CLOCKERR STA_DEL STA_FLL STA_FREQHOLD STA_INS "
    "STA_MODE STA_NANO STA_PLL STA_PPSERROR STA_PPSFREQ STA_PPSJITTER "
    "STA_PPSSIGNAL STA_PPSTIME STA_PPSWANDER STA_RONLY STA_UNSYNC "
    "STDERR_FILENO STDIN_FILENO STDOUT_FILENO TEMP_FAILURE_RETRY "
    "TIMER_ABSTIME TIME_UTC TMP_MAX TTY_NAME_MAX UCHAR_MAX UCHAR_WIDTH "
    "UINT16_C UINT16_MAX UINT16_WIDTH UINT32_C UINT32_MAX UINT32_WIDTH "
    "UINT64_C UINT64_MAX UINT64_WIDTH UINT8_C UINT8_MAX UINT8_WIDTH UINTMAX_C "
    "UINTMAX_MAX UINTMAX_WIDTH UINTPTR_MAX UINTPTR_WIDTH UINT_FAST16_MAX "
    "UINT_FAST16_WIDTH UINT_FAST32_MAX UINT_FAST32_WIDTH UINT_FAST64_MAX "
    "UINT_FAST64_WIDTH UINT_FAST8_MAX UINT_FAST8_WIDTH UINT_LEAST16_MAX "
    "UINT_LEAST16_WIDTH UINT_LEAST32_MAX UINT_LEAST32_WIDTH UINT_LEAST64_MAX "
    "UINT_LEAST64_WIDTH UINT_LEAST8_MAX UINT_LEAST8_WIDTH UINT_MAX UINT_WIDTH "
    "ULLONG_MAX ULLONG_WIDTH ULONG_LONG_MAX ULONG_MAX ULONG_WIDTH USHRT_MAX "
    "USHRT_WIDTH WCHAR_MAX WCHAR_MIN WCHAR_WIDTH WCONTINUED WEOF WEXITED "
    "WEXITSTATUS WIFCONTINUED WIFEXITED WIFSIGNALED WIFSTOPPED WINT_MAX "
    "WINT_MIN WINT_WIDTH WNOHANG WNOWAIT WORD_BIT WSTOPPED WSTOPSIG WTERMSIG "
    "WUNTRACED W_OK XATTR_LIST_MAX XATTR_NAME_MAX XATTR_SIZE_MAX XXH128 XXH32 "
    "XXH64 X_OK alloca assert assert_perror be16toh be32toh be64toh "
    "contract_assert errno htobe16 htobe32 htobe64 htole16 htole32 htole64 "
    "le16toh le32toh le64toh linux offsetof pthread_cleanup_pop "
    "pthread_cleanup_pop_restore_np pthread_cleanup_push "
    "pthread_cleanup_push_defer_np strdupa strndupa unix va_arg va_copy "
    "va_end va_start ";

// Keywords and macros among the names that C++ keeps for its implementations.
// Not all such names are refused, as a heading like "#ID" leads to one.
constexpr std::string_view kCompilerNames =
    "_ASSERT_H_DECLS _ATFILE_SOURCE _Accum _Alignas _Alignof _Atomic "
    "_BITS_TYPES_STRUCT_SCHED_PARAM _BSD_PTRDIFF_T_ _BSD_SIZE_T_ "
    "_BSD_SIZE_T_DEFINED_ _BitInt _Bool _COMPARE "
    "_CS_POSIX_V5_WIDTH_RESTRICTED_ENVS _CS_POSIX_V6_WIDTH_RESTRICTED_ENVS "
    "_CS_POSIX_V7_WIDTH_RESTRICTED_ENVS _Complex _DEFAULT_SOURCE "
    "_DYNAMIC_STACK_SIZE_SOURCE _Decimal128 _Decimal32 _Decimal64 "
    "_EXT_NUMERIC_TRAITS _EXT_TYPE_TRAITS _ExtInt _Float128 _Float16 _Float32 "
    "_Float32x _Float64 _Float64x _Fract _GLIBCXX14_CONSTEXPR "
    "_GLIBCXX14_DEPRECATED _GLIBCXX14_DEPRECATED_SUGGEST _GLIBCXX23_CONSTEXPR "
    "_GLIBXX_STREAMBUF _GNU_SOURCE _GTHREAD_USE_MUTEX_TIMEDLOCK "
    "_GXX_NULLPTR_T _Generic _INITIALIZER_LIST _IOFBF _IOLBF _IONBF "
    "_IO_EOF_SEEN _IO_ERR_SEEN _IO_USER_LOCK _ISOC11_SOURCE _ISOC2X_SOURCE "
    "_ISOC95_SOURCE _ISOC99_SOURCE _ISbit _Imaginary _LARGEFILE64_SOURCE "
    "_LARGEFILE_SOURCE _LFS64_ASYNCHRONOUS_IO _LFS64_LARGEFILE _LFS64_STDIO "
    "_LFS_ASYNCHRONOUS_IO _LFS_LARGEFILE _LIMITS_H___ _LP64 _NEW _NODE_HANDLE "
    "_Nonnull _Noreturn _Null_unspecified _Nullable _Nullable_result "
    "_PRINTF_NAN_LEN_MAX _PTRDIFF_T _PTRDIFF_T_ _PTRDIFF_T_DECLARED _Pragma "
    "_REENTRANT _SC_PAGE_SIZE _SIGSET_NWORDS _SIZET_ _SIZE_T _SIZE_T_ "
    "_SIZE_T_DECLARED _SIZE_T_DEFINED _SIZE_T_DEFINED_ _STRUCT_TIMESPEC _Sat "
    "_Static_assert _TYPEINFO _T_PTRDIFF _T_PTRDIFF_ _T_SIZE _T_SIZE_ "
    "_T_WCHAR _T_WCHAR_ _Thread_local _VA_LIST _VA_LIST_DEFINED _WINT_T "
    "_XBEGIN_STARTED _XBS5_LP64_OFF64 _XBS5_LPBIG_OFFBIG __ASMNAME __ASMNAME2 "
    "__ASSERT_FUNCTION __ASSERT_VOID_CAST __AVX2__ __AVX__ __BASE_FILE__ "
    "__BEGIN_DECLS __BIGGEST_ALIGNMENT__ __BIG_ENDIAN __BITINT_MAXWIDTH__ "
    "__BIT_TYPES_DEFINED__ __BMI2__ __BMI__ __BOOL_WIDTH__ __BYTE_ORDER "
    "__BYTE_ORDER__ __CFLOAT128 __CFLOAT32 __CFLOAT32X __CFLOAT64 __CFLOAT64X "
    "__CHAR16_TYPE__ __CHAR32_TYPE__ __CHAR8_TYPE__ __CHAR_BIT__ "
    "__COMPAR_FN_T __CONCAT __CONSTANT_CFSTRINGS__ "
    "__CORRECT_ISO_CPP_STRINGS_H_PROTO __CORRECT_ISO_CPP_STRING_H_PROTO "
    "__CORRECT_ISO_CPP_WCHAR_H_PROTO __COUNTER__ __CPUELT __CPUMASK "
    "__CPU_ALLOC __CPU_ALLOC_SIZE __CPU_CLR_S __CPU_COUNT_S __CPU_EQUAL_S "
    "__CPU_FREE __CPU_ISSET_S __CPU_MASK_TYPE __CPU_OP_S __CPU_SETSIZE "
    "__CPU_SET_S __CPU_ZERO_S __CRC32__ __DATE__ __DECIMAL_BID_FORMAT__ "
    "__DECIMAL_DIG__ __DEC_EVAL_METHOD__ __DEFINED_ptrdiff_t __DEFINED_size_t "
    "__DEFINED_wchar_t __DEPRECATED __DEV_T_TYPE __DISABLE_AVX512VLCD__ "
    "__ELF__ __END_DECLS __EXCEPTIONS __EXCEPTION__ __F16C__ __FDS_BITS "
    "__FILE_NAME__ __FILE__ __FINITE_MATH_ONLY__ __FLOAT128__ "
    "__FLOAT_WORD_ORDER __FLOAT_WORD_ORDER__ __FMA__ __FSGSBASE__ "
    "__FUNCDNAME__ __FUNCSIG__ __FUNCTION__ __FXSR__ __GID_T_TYPE "
    "__GLIBCXX_BITSIZE_INT_N_0 __GLIBCXX_TYPE_INT_N_0 __GLIBCXX__ __GLIBC__ "
    "__GNUC__ __GNUG__ __GNU_LIBRARY__ __GTHREADS __GTHREADS_CXX0X "
    "__ID_T_TYPE __INCLUDE_LEVEL__ __INO_T_MATCHES_INO64_T __INO_T_TYPE "
    "__INVPCID__ __IOV_MAX __KERNEL_OLD_TIMEVAL_MATCHES_TIMEVAL64 "
    "__KERNEL_STRICT_NAMES __KEY_T_TYPE __LAHF_SAHF__ "
    "__LDOUBLE_REDIRECTS_TO_FLOAT128_ABI __LEAF __LEAF_ATTR __LINE__ "
    "__LITTLE_ENDIAN __LITTLE_ENDIAN__ __LLONG_WIDTH__ __LOCK_ALIGNMENT "
    "__LONG_LONG_MAX__ __LONG_LONG_PAIR __LONG_LONG_WIDTH__ __LONG_MAX__ "
    "__LONG_WIDTH__ __LP64_OFF64_CFLAGS __LP64_OFF64_LDFLAGS __LP64__ "
    "__LZCNT__ __MMX_WITH_SSE__ __MMX__ __MOVBE__ __N __NCPUBITS __NFDBITS "
    "__NO_CTYPE __NO_INLINE__ __NO_MATH_INLINES __NTH __NTHNL "
    "__OBJC_BOOL_IS_BOOL __OFF_T_MATCHES_OFF64_T __OFF_T_TYPE "
    "__ONCE_ALIGNMENT __ONCE_FLAG_INIT __OPTIMIZE__ __ORDER_BIG_ENDIAN__ "
    "__ORDER_LITTLE_ENDIAN__ __ORDER_PDP_ENDIAN__ __P __PCLMUL__ "
    "__PCONFIG_KEY_PROGRAM __PDP_ENDIAN __PIC__ __PID_T_TYPE __PIE__ __PMT "
    "__POINTER_WIDTH__ __POPCNT__ __POSIX2_THIS_VERSION "
    "__PRAGMA_REDEFINE_EXTNAME __PRETTY_FUNCTION__ __RDRND__ __REDIRECT "
    "__REGISTER_PREFIX__ __RLIM_T_MATCHES_RLIM64_T __S16_TYPE __S32_TYPE "
    "__S64_TYPE __SCHAR_MAX__ __SCHAR_WIDTH__ __SC_THREAD_STACK_MIN_VALUE "
    "__SEG_FS __SEG_GS __SHRT_MAX__ __SHRT_WIDTH__ __SIG_ATOMIC_MAX__ "
    "__SIG_ATOMIC_MIN__ __SIG_ATOMIC_TYPE__ __SIG_ATOMIC_WIDTH__ "
    "__SIZE_FMTX__ __SIZE_FMTo__ __SIZE_FMTu__ __SIZE_FMTx__ __SIZE_MAX__ "
    "__SIZE_T __SIZE_TYPE__ __SIZE_T__ __SIZE_WIDTH__ __SLONG32_TYPE "
    "__SLONGWORD_TYPE __SQUAD_TYPE __SSC_MARK __SSE2_MATH__ __SSE2__ __SSE3__ "
    "__SSE4_1__ __SSE4_2__ __SSE_MATH__ __SSE__ __SSSE3__ "
    "__STATFS_MATCHES_STATFS64 __STDCPP_DEFAULT_NEW_ALIGNMENT__ "
    "__STDCPP_THREADS__ __STDC__ __STRING __SWORD_TYPE __SYSCALL_SLONG_TYPE "
    "__SYSCALL_ULONG_TYPE __SYSCALL_WORDSIZE __THROW __THROWNL __TIMESIZE "
    "__TIMESTAMP__ __TIME__ __U16_TYPE __U32_TYPE __U64_TYPE __UID_T_TYPE "
    "__ULONG32_TYPE __ULONGWORD_TYPE __UQUAD_TYPE __USER_LABEL_PREFIX__ "
    "__UWORD_TYPE __VA_ARGS__ __VA_OPT__ __VERSION__ __WALL __WCLONE "
    "__WCOREDUMP __WCOREFLAG __WEXITSTATUS __WIFCONTINUED __WIFEXITED "
    "__WIFSIGNALED __WIFSTOPPED __WNOTHREAD __WORDSIZE "
    "__WORDSIZE_TIME64_COMPAT32 __WSTOPSIG __WTERMSIG __W_CONTINUED "
    "__W_EXITCODE __W_STOPCODE __XSAVEOPT__ __XSAVE__ ___int_ptrdiff_t_h "
    "___int_size_t_h ___int_wchar_t_h __alignof __alignof__ __always_inline "
    "__amd64 __amd64__ __array_extent __array_rank __asm __asm__ __assume "
    "__attribute __attribute__ __auto_type __based __bases __bf16 __bos "
    "__bos0 __bswap_constant_16 __bswap_constant_32 __bswap_constant_64 "
    "__building_module __catch __cdecl __char16_t __char32_t __clang__ "
    "__cleanup_fct_attribute __clrcall __code_model_small__ __complex "
    "__complex__ __const __const__ __constinit __core_avx2 __core_avx2__ "
    "__corei7 __corei7__ __cplusplus __declspec __decltype __direct_bases "
    "__enclv_bc __enclv_cd __enclv_generic __errordecl __event __except "
    "__exctype __exctype_l __extension__ __extern_always_inline "
    "__extern_inline __f128 __f32 __f32x __f64 __f64x __fastcall "
    "__feof_unlocked_body __ferror_unlocked_body __finally __flexarr "
    "__float128 __float80 __forceinline __fortified_attr_access "
    "__fortify_function __fp16 __func__ __getc_unlocked_body __gnu_linux__ "
    "__gthrw __gthrw2 __gthrw_ __haswell __haswell__ __have_pthread_attr_t "
    "__hook __ibm128 __identifier __if_exists __if_not_exists __imag __imag__ "
    "__inline __inline__ __int128 __int128__ __int16 __int32 __int64 __int8 "
    "__interface __isascii __isctype_f __isctype_l __isleap __k8 __k8__ "
    "__label__ __leave __linux __linux__ __llvm__ __lzcnt16 __lzcnt64 "
    "__module_private__ __need___va_list __nonnull __noop __null __nullptr "
    "__objc_no __objc_yes __pascal __pconfig_b __pconfig_generic __pic__ "
    "__pie__ __pragma __private_extern__ __ptr32 __ptr64 __ptr_t "
    "__putc_unlocked_body __raise __real __real__ "
    "__reference_binds_to_temporary __regcall __restrict __restrict__ "
    "__restrict_arr __returns_nonnull __sched_priority __seg_fs __seg_gs "
    "__signed __signed__ __sigsetjmp_cancel __size_t __size_t__ __sptr "
    "__stdcall __super __suppress_ubsan__ __thiscall __thread "
    "__throw_exception_again __toascii __tobody __transaction_atomic "
    "__transaction_cancel __transaction_relaxed __try __typeof __typeof__ "
    "__unaligned __underlying_type __unhook __unix __unix__ __uptr __uuidof "
    "__va_arg_pack __va_arg_pack_len __va_copy __vectorcall __volatile "
    "__volatile__ __w64 __warnattr __wchar_t __wchar_t__ __wur __x86_64 "
    "__x86_64__ _andn_u32 _andn_u64 _bit_scan_forward _bit_scan_reverse "
    "_blsi_u32 _blsi_u64 _blsmsk_u32 _blsmsk_u64 _blsr_u32 _blsr_u64 _bswap "
    "_bswap64 _cvtss_sh _kand_mask16 _kandn_mask16 _knot_mask16 _kor_mask16 "
    "_kxnor_mask16 _kxor_mask16 _lrotl _lrotr _m_pextrw _m_pinsrw _m_pshufw "
    "_popcnt32 _popcnt64 _rdpmc _rdtsc _rdtscp _rotl _rotr _rotwl _rotwr "
    "_tile_dpbf16ps _tile_dpbf16ps_internal _tile_dpbssd _tile_dpbsud "
    "_tile_dpbusd _tile_dpbuud _tile_int8_dp_internal _tile_loadd "
    "_tile_loadd_internal _tile_stored _tile_stored_internal "
    "_tile_stream_loadd _tile_stream_loadd_internal _tile_zero "
    "_tile_zero_internal _tzcnt_u16 _tzcnt_u32 _tzcnt_u64 _xabort _xgetbv "
    "_xsetbv ";

// Each starts a family of macros that is too large, or grows too fast, to list.
constexpr std::string_view kMacroPrefixes =
    "BIJOU_ FLATBUFFERS_ HEDLEY_ SIMDE_ simde_ "
    "XXH128_ XXH32_ XXH3_ XXH64_ XXHASH_ XXH_ _CMP_ _GCC_ "
    "_GLIBCXX11_ _GLIBCXX17_ _GLIBCXX20_ _GLIBCXX98_ _GLIBCXX_ _MM_ _POSIX2_ "
    "_POSIX_ _PSTL_ _SIDD_ _WCHAR_ _XABORT_ _XOPEN_ __ATOMIC_ __CLANG_ __DBL_ "
    "__DEC128_ __DEC32_ __DEC64_ __FD_ __FLT128_ __FLT16_ __FLT32X_ __FLT32_ "
    "__FLT64X_ __FLT64_ __FLT_ __FP_ __GCC_ __GLIBC_ __GNUC_ __GTHREAD_ "
    "__GXX_ __HAVE_ __ILP32_ __INT16_ __INT32_ __INT64_ __INT8_ __INTMAX_ "
    "__INTPTR_ __INT_ __LC_ __LDBL_ __OPENCL_ __PTHREAD_ __PTRDIFF_ "
    "__REDIRECT_ __SIZEOF_ __STDC_ __UINT16_ __UINT32_ __UINT64_ __UINT8_ "
    "__UINTMAX_ __UINTPTR_ __UINT_ __USE_ __WCHAR_ __WINT_ __attr_ "
    "__attribute_ __builtin_ __clang_ __cpp_ __encls_ __enclu_ __glibc_ "
    "__glibcxx_ __has_ __is_ __stub_ __tune_ _kshiftli_ _kshiftri_ _mm256_ "
    "_mm512_ _mm_ ";

// The ends of the system's include guards and type macros.
constexpr std::string_view kSystemSuffixes[] = {
    "_H", "_H_", "_H_INCLUDED", "_TCC", "_T_TYPE", "_defined"};

// Macros in lower or mixed case of windows.h, Unreal, math.h and BSD's
// sys/types.h.
constexpr std::string_view kPlatformMacros =
    "Yield cdecl check ensure far hyper interface major max min minor near "
    "pascal small verify issubnormal math_errhandling ";

using NameSet = absl::flat_hash_set<std::string_view>;

// Never freed, so that no thread can outlive it.
const NameSet& MakeSet(std::initializer_list<std::string_view> lists) {
  auto* set = new NameSet;
  for (const std::string_view list : lists) {
    for (const std::string_view name : Split(list, ' ')) set->insert(name);
  }
  return *set;
}

bool HasMacroPrefix(std::string_view name) {
  static const NameSet& prefixes = MakeSet({kMacroPrefixes});
  const size_t end = name.find('_', name.find_first_not_of('_'));
  return end != name.npos && prefixes.contains(name.substr(0, end + 1)) &&
         std::any_of(name.begin() + end, name.end(), absl::ascii_isalpha);
}

bool HasSystemSuffix(std::string_view name) {
  // A short stem, as in "__HP_H", is more likely to come from a heading.
  constexpr size_t kShortestStem = 4;
  name.remove_prefix(std::min(name.find_first_not_of('_'), name.size()));
  return std::any_of(std::begin(kSystemSuffixes), std::end(kSystemSuffixes),
                     [&](std::string_view suffix) {
                       return name.ends_with(suffix) &&
                              name.size() >= kShortestStem + suffix.size();
                     });
}

}  // namespace

bool IsImplementationName(std::string_view name) {
  const size_t start = name.find_first_not_of('_');
  return start != 0 && start != name.npos &&
         (start == 1 ? absl::ascii_isupper(name[start])
                     : absl::ascii_isalpha(name[start]));
}

bool IsReservedName(std::string_view name) {
  static const NameSet& names = MakeSet({kLibraryMacros, kCompilerNames});
  return names.contains(name) || HasMacroPrefix(name) ||
         (IsImplementationName(name) && HasSystemSuffix(name));
}

bool MayBeMacro(std::string_view name) {
  static const NameSet& names = MakeSet({kPlatformMacros});
  const bool starts_in_capitals = name.size() > 1 &&
                                  absl::ascii_isupper(name[0]) &&
                                  !absl::ascii_islower(name[1]);
  return starts_in_capitals || IsImplementationName(name) ||
         names.contains(name);
}

}  // namespace bijou::compiler
